package rosjava.ert.planning.experience;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.sqlite.SQLiteConfig;

/** A connection to an SQLite file, with JDBC's ceremony out of the way. One thread at a time. */
final class Database implements AutoCloseable {
  /** Statements that belong together. */
  interface Work<T> {
    T run() throws SQLException;
  }

  /** Takes the current row of a query. */
  interface RowReader {
    void read(ResultSet row) throws SQLException;
  }

  private final Connection connection;

  /** A statement waits {@code patienceMillis} for another process to let go of the file. */
  Database(Path path, int patienceMillis) throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setBusyTimeout(patienceMillis);
    config.setGetGeneratedKeys(false);
    try {
      // As a URI, a name that holds '?' or is ":memory:" is still just a file name.
      connection = config.createConnection("jdbc:sqlite:" + path.toAbsolutePath().toUri());
    } catch (LinkageError e) {
      throw new SQLException("SQLite's native code cannot be unpacked into java.io.tmpdir", e);
    }
  }

  /** Does all of the work or none, while no other process writes. */
  <T> T inTransaction(Work<T> work) throws SQLException {
    execute("BEGIN IMMEDIATE");
    try {
      T result = work.run();
      execute("COMMIT");
      return result;
    } catch (SQLException | RuntimeException e) {
      try {
        execute("ROLLBACK");
      } catch (SQLException alreadyRolledBack) {
        e.addSuppressed(alreadyRolledBack);
      }
      throw e;
    }
  }

  void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.executeUpdate(sql);
    }
  }

  /** Returns the number of rows changed. */
  int update(String sql, Object... arguments) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < arguments.length; i++) {
        statement.setObject(i + 1, arguments[i]);
      }
      return statement.executeUpdate();
    }
  }

  void query(String sql, RowReader reader) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery(sql)) {
      while (row.next()) {
        reader.read(row);
      }
    }
  }

  /** The value of a query that has one row and one column. */
  String scalar(String sql) throws SQLException {
    var value = new StringBuilder();
    query(sql, row -> value.append(row.getString(1)));
    return value.toString();
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
