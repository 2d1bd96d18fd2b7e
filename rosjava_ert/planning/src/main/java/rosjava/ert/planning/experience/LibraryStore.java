package rosjava.ert.planning.experience;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a library's file up to date from a thread of its own, and copes with a bad file. */
final class LibraryStore {
  private static final Logger LOG = LoggerFactory.getLogger(LibraryStore.class);

  /** The writer looks for work, so that a request never pays for waking it. */
  private static final long SAVE_PERIOD_MILLIS = 200;

  /** How many changes wait for a disk that is full or locked; later ones stay in memory only. */
  private static final int MAX_UNSAVED = 100_000;

  private final Path path;
  private final LibraryFile file;
  private final BlockingQueue<Change> unsaved = new LinkedBlockingQueue<>(MAX_UNSAVED);
  private final ScheduledExecutorService writer =
      Executors.newSingleThreadScheduledExecutor(LibraryStore::writerThread);
  private boolean failing;
  private boolean closed;

  @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failures.
  private LibraryStore(Path path, LibraryFile file) {
    this.path = path;
    this.file = file;
    writer.scheduleWithFixedDelay(
        this::flush, SAVE_PERIOD_MILLIS, SAVE_PERIOD_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Opens or creates the file and reads it into {@code rows}. A damaged file is set aside. */
  static LibraryStore open(Path path, Map<GroupKey, List<Row>> rows)
      throws SQLException, IOException {
    Path folder = path.toAbsolutePath().getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    try {
      return load(path, rows);
    } catch (SQLException e) {
      if (!LibraryFile.isDamage(e) || !Files.isRegularFile(path)) {
        throw e;
      }
      Path aside = setAside(path.toRealPath());
      LOG.warn("the library {} is damaged ({}); moved it to {}", path, e.getMessage(), aside);
      return load(path, rows);
    }
  }

  private static LibraryStore load(Path path, Map<GroupKey, List<Row>> rows) throws SQLException {
    LibraryFile file = new LibraryFile(path);
    try {
      rows.putAll(file.load());
    } catch (SQLException e) {
      file.close();
      throw e;
    }
    return new LibraryStore(path, file);
  }

  private static Path setAside(Path path) throws IOException {
    Path aside = Path.of(path + ".damaged");
    for (int number = 2; Files.exists(aside); number++) {
      aside = Path.of(path + ".damaged-" + number);
    }
    return Files.move(path, aside);
  }

  private static Thread writerThread(Runnable task) {
    Thread thread = new Thread(task, "ert-library-writer");
    thread.setDaemon(true);
    return thread;
  }

  /** Queues a change without waiting. */
  void save(Change change) {
    if (!unsaved.offer(change)) {
      LOG.debug("{} changes wait for {}; this one is not saved", MAX_UNSAVED, path);
    }
  }

  /** Writes what is queued, and says whether that worked. What fails is tried again later. */
  synchronized boolean flush() {
    List<Change> batch = new ArrayList<>(unsaved);
    if (batch.isEmpty() || closed) {
      return batch.isEmpty();
    }
    try {
      file.save(batch);
      batch.forEach(saved -> unsaved.remove());
      failing = false;
    } catch (SQLException e) {
      if (!failing) {
        LOG.warn("cannot save to the library {}: {}; will keep trying", path, e.getMessage());
      }
      failing = true;
    }
    return !failing;
  }

  /** Writes what is queued and lets go of the file. */
  synchronized void close() {
    writer.shutdown();
    if (!closed && !flush()) {
      LOG.warn("{} new experiences could not be saved to {}", unsaved.size(), path);
    }
    closed = true;
    try {
      file.close();
    } catch (SQLException e) {
      LOG.warn("cannot close the library {}: {}", path, e.getMessage());
    }
  }
}
