package rosjava.ert.planning.experience;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteErrorCode;

/**
 * A library's file. Each change is one transaction, so other processes may use the file meanwhile.
 * A failure is an {@link IOException} that names the file and the cause. One thread at a time.
 */
public final class LibraryFile implements AutoCloseable {
  /** Short enough for a node to end in time. */
  private static final int NODE_PATIENCE_MILLIS = 1000;

  private static final int COMMAND_PATIENCE_MILLIS = 30_000;

  /** The fault lies in the file's content, rather than in our access to it. */
  static final class DamageException extends IOException {
    DamageException(String message, SQLException cause) {
      super(message, cause);
    }
  }

  private final Path path;
  private final Database database;
  private final Tables tables;
  private final @Nullable Object identity;

  /** SQLite's count of other processes' writes when we last read; empty before that. */
  private String versionRead = "";

  private LibraryFile(Path path, int patienceMillis) throws IOException {
    this.path = path;
    if (Files.isDirectory(path)) {
      throw new IOException("the library " + path + " is a folder; name a file");
    }
    try {
      Path folder = path.toAbsolutePath().getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw new IOException("cannot make the folder of the library " + path, e);
    }
    database = attempt("open", () -> new Database(path, patienceMillis));
    tables = new Tables(database);
    identity = identityOf(path);
  }

  /** For {@link LibraryStore}, which can try again later. */
  static LibraryFile at(Path path) throws IOException {
    return new LibraryFile(path, NODE_PATIENCE_MILLIS);
  }

  /** Opens the file, or creates it and its folder. */
  public static LibraryFile open(Path path) throws IOException {
    return new LibraryFile(path, COMMAND_PATIENCE_MILLIS);
  }

  /** Opens a file that is there already. */
  public static LibraryFile openExisting(Path path) throws IOException {
    if (!Files.exists(path)) {
      throw new NoSuchFileException(path.toString());
    }
    return open(path);
  }

  private static @Nullable Object identityOf(Path path) {
    try {
      return Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    } catch (IOException e) {
      return null;
    }
  }

  /** Whether the path no longer leads to the file that was opened. */
  boolean isReplaced() {
    return !Objects.equals(identity, identityOf(path));
  }

  /** Whether the entries have yet to be read, or another process has written since. */
  boolean hasNews() throws IOException {
    return !versionRead.equals(attempt("read", this::version));
  }

  /** Every entry, oldest first. */
  public List<Entry> entries() throws IOException {
    return entries(id -> null);
  }

  List<Entry> entries(LongFunction<@Nullable Entry> known) throws IOException {
    return attempt("read", () -> read(known));
  }

  private List<Entry> read(LongFunction<@Nullable Entry> known) throws SQLException {
    String version = version();
    List<Entry> entries = List.of();
    if (!tables.isBlank()) {
      tables.requireOurFormat();
      if (versionRead.isEmpty()) {
        tables.requireSoundPages();
      }
      entries = tables.read(known);
    }
    versionRead = version;
    return entries;
  }

  private String version() throws SQLException {
    return database.scalar("PRAGMA data_version");
  }

  /**
   * Adds the entries that {@code choice} returns when it is shown those in the file, and returns
   * them. If it throws, nothing is added.
   */
  public List<Entry> add(Function<List<Entry>, List<Entry>> choice) throws IOException {
    return write(
        () -> {
          List<Entry> chosen = choice.apply(read(id -> null));
          for (Entry entry : chosen) {
            tables.insert(entry);
          }
          return chosen;
        });
  }

  /** As {@link #add}, but removes the chosen entries, taught or not. */
  public List<Entry> remove(Function<List<Entry>, List<Entry>> choice) throws IOException {
    return write(
        () -> {
          List<Entry> chosen = choice.apply(read(id -> null));
          for (Entry entry : chosen) {
            tables.delete(entry.id());
          }
          return chosen;
        });
  }

  void save(Changes changes) throws IOException {
    if (changes.isEmpty()) {
      return;
    }
    write(
        () -> {
          for (long id : changes.removed) {
            tables.evict(id);
          }
          for (Entry entry : changes.added.values()) {
            tables.insert(entry);
          }
          for (var won : changes.wins.entrySet()) {
            tables.addWins(won.getKey(), won.getValue());
          }
          return changes;
        });
  }

  private <T> T write(Database.Work<T> work) throws IOException {
    return attempt(
        "write to",
        () ->
            database.inTransaction(
                () -> {
                  if (tables.isBlank()) {
                    tables.create();
                  }
                  tables.requireOurFormat(); // A newer release may have upgraded it meanwhile.
                  tables.addPolishTable();
                  return work.run();
                }));
  }

  private <T> T attempt(String verb, Database.Work<T> work) throws IOException {
    try {
      return work.run();
    } catch (SQLException e) {
      // The driver writes "[CODE] the kind of fault (SQLite's own words)".
      String cause = String.valueOf(e.getMessage()).replaceFirst("^\\[\\w+] .*? \\((.*)\\)$", "$1");
      if (e.getErrorCode() == SQLiteErrorCode.SQLITE_CORRUPT.code
          || e.getErrorCode() == SQLiteErrorCode.SQLITE_NOTADB.code) {
        throw new DamageException("the library " + path + " is damaged (" + cause + ")", e);
      }
      throw new IOException("cannot " + verb + " the library " + path + ": " + cause, e);
    }
  }

  @Override
  public void close() {
    try {
      database.close();
    } catch (SQLException e) {
      LoggerFactory.getLogger(LibraryFile.class).warn("cannot close the library {}", path, e);
    }
  }
}
