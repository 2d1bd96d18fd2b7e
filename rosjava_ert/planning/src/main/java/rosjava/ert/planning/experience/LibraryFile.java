package rosjava.ert.planning.experience;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/**
 * The SQLite file, whose format docs/experience.md defines. Released formats must open for ever.
 * One thread at a time may use an instance; other processes may use the same file.
 */
final class LibraryFile implements AutoCloseable {
  static final int FORMAT_VERSION = 1;

  /** "ERTL" in ASCII. */
  private static final int APPLICATION_ID = 0x4552544C;

  private static final int BUSY_TIMEOUT_MILLIS = 2000;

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
        planning_group INTEGER NOT NULL REFERENCES planning_groups (id),
        id INTEGER NOT NULL,
        name TEXT,
        taught INTEGER NOT NULL DEFAULT 0,
        wins INTEGER NOT NULL DEFAULT 0,
        created_ms INTEGER NOT NULL,
        points BLOB NOT NULL,
        UNIQUE (planning_group, id));
      """;

  private final Connection connection;

  LibraryFile(Path path) throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setBusyTimeout(BUSY_TIMEOUT_MILLIS);
    // As a URI, a name that holds '?' or is ":memory:" is still just a file name.
    connection = config.createConnection("jdbc:sqlite:" + path.toAbsolutePath().toUri());
  }

  /** Whether the fault lies in the file's content, rather than in our access to it. */
  static boolean isDamage(SQLException e) {
    return e.getErrorCode() == SQLiteErrorCode.SQLITE_CORRUPT.code
        || e.getErrorCode() == SQLiteErrorCode.SQLITE_NOTADB.code;
  }

  /** Reads every experience, oldest first. An empty file is given its tables. */
  Map<GroupKey, List<Row>> load() throws SQLException {
    if (isBlank()) {
      inTransaction(this::create);
    }
    requireOurFormat();
    String verdict = scalar("PRAGMA quick_check(1)");
    if (!verdict.equals("ok")) {
      throw damage(verdict);
    }
    Map<GroupKey, List<Row>> rows = new HashMap<>();
    try (Statement statement = connection.createStatement();
        ResultSet row =
            statement.executeQuery(
                """
                SELECT g.robot, g.name, g.joints, e.id, e.taught, e.wins, e.points
                FROM experiences e JOIN planning_groups g ON g.id = e.planning_group
                ORDER BY e.serial
                """)) {
      while (row.next()) {
        List<String> joints = List.of(row.getString(3).split("\n", -1));
        List<double[]> points = decode(row.getBytes(7), joints.size());
        rows.computeIfAbsent(
                new GroupKey(row.getString(1), row.getString(2), joints), k -> new ArrayList<>())
            .add(new Row(row.getLong(4), row.getBoolean(5), row.getLong(6), points));
      }
    }
    return rows;
  }

  /** Saves all of the changes or none. */
  void save(List<Change> changes) throws SQLException {
    inTransaction(
        () -> {
          requireOurFormat(); // A newer release may have upgraded the file since we opened it.
          for (Change change : changes) {
            save(change);
          }
        });
  }

  private void save(Change change) throws SQLException {
    GroupKey key = change.key();
    Object[] names = {key.robot(), key.group(), String.join("\n", key.joints())};
    update("INSERT OR IGNORE INTO planning_groups (robot, name, joints) VALUES (?, ?, ?)", names);
    long group =
        Long.parseLong(
            scalar(
                "SELECT id FROM planning_groups WHERE robot = ? AND name = ? AND joints = ?",
                names));
    for (long id : change.evicted()) {
      update(
          "DELETE FROM experiences WHERE planning_group = ? AND id = ? AND NOT taught", group, id);
    }
    update(
        "INSERT OR IGNORE INTO experiences (planning_group, id, created_ms, points)"
            + " VALUES (?, ?, ?, ?)",
        group,
        change.added().id(),
        change.created().toEpochMilli(),
        encode(change.added().path().points()));
  }

  private boolean isBlank() throws SQLException {
    return scalar("SELECT count(*) FROM sqlite_master").equals("0")
        && pragma("application_id") == 0
        && pragma("user_version") == 0;
  }

  private void create() throws SQLException {
    if (isBlank()) { // Another process may have got there first.
      execute(SCHEMA);
      execute("PRAGMA application_id = " + APPLICATION_ID);
      execute("PRAGMA user_version = " + FORMAT_VERSION);
    }
  }

  private void requireOurFormat() throws SQLException {
    if (pragma("application_id") != APPLICATION_ID) {
      throw new SQLException("it is another program's database");
    }
    int version = pragma("user_version");
    if (version != FORMAT_VERSION) {
      throw new SQLException(
          "it has format " + version + ", and this release knows only " + FORMAT_VERSION);
    }
  }

  private static byte[] encode(List<double[]> points) {
    ByteBuffer bytes = ByteBuffer.allocate(points.size() * points.get(0).length * Double.BYTES);
    points.forEach(bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer()::put);
    return bytes.array();
  }

  private static List<double[]> decode(byte[] bytes, int joints) throws SQLException {
    int pointBytes = joints * Double.BYTES;
    if (bytes == null || bytes.length % pointBytes != 0 || bytes.length < 2 * pointBytes) {
      throw damage("a path's length does not fit its " + joints + " joints");
    }
    DoubleBuffer values = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    List<double[]> points = new ArrayList<>();
    while (values.hasRemaining()) {
      double[] point = new double[joints];
      values.get(point);
      if (!Arrays.stream(point).allMatch(Double::isFinite)) {
        throw damage("a path holds " + Arrays.toString(point));
      }
      points.add(point);
    }
    return points;
  }

  private static SQLException damage(String what) {
    return new SQLiteException(what, SQLiteErrorCode.SQLITE_CORRUPT);
  }

  private interface Work {
    void run() throws SQLException;
  }

  private void inTransaction(Work work) throws SQLException {
    execute("BEGIN IMMEDIATE");
    try {
      work.run();
      execute("COMMIT");
    } catch (SQLException e) {
      try {
        execute("ROLLBACK");
      } catch (SQLException alreadyRolledBack) {
        e.addSuppressed(alreadyRolledBack);
      }
      throw e;
    }
  }

  private int pragma(String name) throws SQLException {
    return Integer.parseInt(scalar("PRAGMA " + name));
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.executeUpdate(sql);
    }
  }

  private String scalar(String sql, Object... arguments) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql);
        ResultSet result = bind(statement, arguments).executeQuery()) {
      if (!result.next()) {
        throw damage("no answer to " + sql);
      }
      return result.getString(1);
    }
  }

  private void update(String sql, Object... arguments) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, arguments).executeUpdate();
    }
  }

  private static PreparedStatement bind(PreparedStatement statement, Object... arguments)
      throws SQLException {
    for (int i = 0; i < arguments.length; i++) {
      statement.setObject(i + 1, arguments[i]);
    }
    return statement;
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
