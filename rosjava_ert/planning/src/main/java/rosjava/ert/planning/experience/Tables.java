package rosjava.ert.planning.experience;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;
import rosjava.ert.planning.model.JointPath;

/** The file's format, which docs/node/experience.md defines. Released formats must always open. */
record Tables(Database database) {
  private static final String FORMAT_VERSION = "1";

  /** "ERTL" in ASCII. */
  private static final String APPLICATION_ID = String.valueOf(0x4552544C);

  private static final String SCHEMA =
      """
      CREATE TABLE planning_groups (
        id INTEGER PRIMARY KEY,
        robot TEXT NOT NULL,
        name TEXT NOT NULL,
        joints TEXT NOT NULL,
        UNIQUE (robot, name, joints));
      CREATE TABLE experiences (
        serial INTEGER PRIMARY KEY,
        id INTEGER NOT NULL UNIQUE,
        planning_group INTEGER NOT NULL REFERENCES planning_groups (id),
        name TEXT NOT NULL DEFAULT '',
        taught INTEGER NOT NULL DEFAULT 0,
        wins INTEGER NOT NULL DEFAULT 0,
        created_ms INTEGER NOT NULL,
        points BLOB NOT NULL);
      """;

  /**
   * An addition to format 1, which a release that does not know it leaves alone. Such a release
   * removes rows too, so the file itself sees to their polish.
   */
  private static final String POLISH_SCHEMA =
      """
      CREATE TABLE IF NOT EXISTS polish (
        id INTEGER PRIMARY KEY,
        conditions INTEGER NOT NULL,
        seconds REAL NOT NULL,
        shortfall REAL NOT NULL,
        breaks BLOB NOT NULL,
        controls BLOB NOT NULL);
      CREATE TRIGGER IF NOT EXISTS forget_polish AFTER DELETE ON experiences
        BEGIN DELETE FROM polish WHERE id = old.id; END;
      """;

  /** Whether nothing has ever been written to the file. */
  boolean isBlank() throws SQLException {
    return database.scalar("SELECT count(*) FROM sqlite_master").equals("0")
        && database.scalar("PRAGMA application_id").equals("0")
        && database.scalar("PRAGMA user_version").equals("0");
  }

  void create() throws SQLException {
    database.execute(SCHEMA);
    database.execute("PRAGMA application_id = " + APPLICATION_ID);
    database.execute("PRAGMA user_version = " + FORMAT_VERSION);
  }

  void addPolishTable() throws SQLException {
    database.execute(POLISH_SCHEMA);
  }

  void requireOurFormat() throws SQLException {
    if (!database.scalar("PRAGMA application_id").equals(APPLICATION_ID)) {
      throw new SQLException("it is another program's database");
    }
    String version = database.scalar("PRAGMA user_version");
    if (!version.equals(FORMAT_VERSION)) {
      throw new SQLException(
          "it has format " + version + ", and this release knows only " + FORMAT_VERSION);
    }
  }

  void requireSoundPages() throws SQLException {
    String verdict = database.scalar("PRAGMA quick_check(1)");
    if (!verdict.equals("ok")) {
      throw damage(verdict.replace('\n', ' '));
    }
  }

  /** Every entry, oldest first. One that is {@code known} by its id is not decoded again. */
  List<Entry> read(LongFunction<@Nullable Entry> known) throws SQLException {
    Map<Long, GroupKey> keys = new HashMap<>();
    List<Entry> entries = new ArrayList<>();
    Map<Long, Polish> polish = readPolish(known);
    database.query(
        """
        SELECT g.id, g.robot, g.name, g.joints,
               e.id, e.name, e.taught, e.wins, e.created_ms, e.points
        FROM experiences e JOIN planning_groups g ON g.id = e.planning_group ORDER BY e.serial
        """,
        row -> {
          GroupKey key = keys.get(row.getLong(1));
          if (key == null) {
            key = new GroupKey(text(row, 2), text(row, 3), List.of(text(row, 4).split("\n", -1)));
            keys.put(row.getLong(1), key);
          }
          entries.add(entry(row, key, known.apply(row.getLong(5)), polish));
        });
    return entries;
  }

  /** Polish can be done again, so a row that makes no sense is passed over. */
  private Map<Long, Polish> readPolish(LongFunction<@Nullable Entry> known) throws SQLException {
    Map<Long, Polish> found = new HashMap<>();
    if (!database.scalar("SELECT count(*) FROM sqlite_master WHERE name = 'polish'").equals("0")) {
      database.query(
          "SELECT id, conditions, seconds, shortfall, breaks, controls FROM polish",
          row -> {
            long id = row.getLong(1);
            Entry entry = known.apply(id);
            (entry != null && entry.polish().isPresent() ? entry.polish() : polishIn(row))
                .ifPresent(polish -> found.put(id, polish));
          });
    }
    return found;
  }

  private static Optional<Polish> polishIn(ResultSet row) throws SQLException {
    try {
      List<Double> breaks =
          decode(row.getBytes(5), 1).points().stream().map(one -> one[0]).toList();
      byte[] controls = row.getBytes(6);
      int joints = controls == null ? 1 : controls.length / Double.BYTES / (breaks.size() + 2);
      return Optional.of(
          new Polish(
              row.getLong(2),
              row.getDouble(3),
              row.getDouble(4),
              breaks,
              decode(controls, Math.max(1, joints))));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private static Entry entry(
      ResultSet row, GroupKey key, @Nullable Entry known, Map<Long, Polish> polish)
      throws SQLException {
    try {
      return new Entry(
          row.getLong(5),
          key,
          text(row, 6),
          row.getBoolean(7),
          row.getLong(8),
          Instant.ofEpochMilli(row.getLong(9)),
          known != null ? known.path() : decode(row.getBytes(10), key.joints().size()),
          Optional.ofNullable(polish.get(row.getLong(5)))
              .filter(own -> own.controls().point(0).length == key.joints().size()));
    } catch (IllegalArgumentException e) {
      throw damage("in a path, " + e.getMessage());
    }
  }

  private static String text(ResultSet row, int column) throws SQLException {
    String text = row.getString(column);
    return text == null ? "" : text;
  }

  /** An entry whose id is there already stays as it is. */
  void insert(Entry entry) throws SQLException {
    GroupKey key = entry.key();
    String joints = String.join("\n", key.joints());
    database.update(
        "INSERT OR IGNORE INTO planning_groups (robot, name, joints) VALUES (?, ?, ?)",
        key.robot(),
        key.group(),
        joints);
    database.update(
        """
        INSERT OR IGNORE INTO experiences
          (planning_group, id, name, taught, wins, created_ms, points)
        SELECT id, ?, ?, ?, ?, ?, ? FROM planning_groups
        WHERE robot = ? AND name = ? AND joints = ?
        """,
        entry.id(),
        entry.name(),
        entry.taught(),
        entry.wins(),
        entry.created().toEpochMilli(),
        encode(entry.path().points()),
        key.robot(),
        key.group(),
        joints);
    if (entry.polish().isPresent()) {
      Polish polish = entry.polish().get();
      database.update(
          "INSERT OR IGNORE INTO polish VALUES (?, ?, ?, ?, ?, ?)",
          entry.id(),
          polish.conditions(),
          polish.seconds(),
          polish.shortfall(),
          encode(polish.breaks().stream().map(share -> new double[] {share}).toList()),
          encode(polish.controls().points()));
    }
  }

  void delete(long id) throws SQLException {
    database.update("DELETE FROM experiences WHERE id = ?", id);
  }

  /** As {@link #delete}, unless the entry has been marked as taught since it was read. */
  void evict(long id) throws SQLException {
    database.update("DELETE FROM experiences WHERE id = ? AND NOT taught", id);
  }

  /** Adds rather than sets, so that the wins of all processes count. */
  void addWins(long id, long count) throws SQLException {
    database.update("UPDATE experiences SET wins = wins + ? WHERE id = ?", count, id);
  }

  private static byte[] encode(List<double[]> points) {
    ByteBuffer bytes = ByteBuffer.allocate(points.size() * points.get(0).length * Double.BYTES);
    points.forEach(bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer()::put);
    return bytes.array();
  }

  private static JointPath decode(byte @Nullable [] bytes, int joints) {
    if (bytes == null || bytes.length % (joints * Double.BYTES) != 0) {
      throw new IllegalArgumentException("the length does not fit " + joints + " joints");
    }
    DoubleBuffer values = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    List<double[]> points = new ArrayList<>();
    while (values.hasRemaining()) {
      double[] point = new double[joints];
      values.get(point);
      points.add(point);
    }
    return JointPath.of(points);
  }

  private static SQLException damage(String what) {
    return new SQLiteException(what, SQLiteErrorCode.SQLITE_CORRUPT);
  }
}
