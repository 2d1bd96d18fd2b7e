package rosjava.ert.planning.experience;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps {@link LibraryContents} and their file in step from a thread of its own. Whatever fails is
 * logged once and tried again.
 */
final class LibraryStore {
  private static final Logger LOG = LoggerFactory.getLogger(LibraryStore.class);

  /** The thread looks for work, so that a request never pays for waking it. */
  private static final long SAVE_PERIOD_MILLIS = 200;

  /** Reading, or trying a bad file again, costs more, and waits for every so many periods. */
  private static final int PERIODS_PER_READ = 5;

  private final Path path;
  private final LibraryContents contents;
  private final ScheduledExecutorService writer =
      Executors.newSingleThreadScheduledExecutor(LibraryStore::writerThread);
  private @Nullable LibraryFile file;
  private volatile @Nullable String fault;
  private long periods;
  private boolean closed;

  private LibraryStore(Path path, LibraryContents contents) {
    this.path = path;
    this.contents = contents;
  }

  /** Returns when the file has been read, or has failed to be. */
  @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failures.
  static LibraryStore start(Path path, LibraryContents contents) {
    var store = new LibraryStore(path, contents);
    store.sync(true);
    store.writer.scheduleWithFixedDelay(
        store::tick, SAVE_PERIOD_MILLIS, SAVE_PERIOD_MILLIS, TimeUnit.MILLISECONDS);
    return store;
  }

  private static Thread writerThread(Runnable task) {
    Thread thread = new Thread(task, "ert-library-writer");
    thread.setDaemon(true);
    return thread;
  }

  Optional<String> fault() {
    return Optional.ofNullable(fault);
  }

  private void tick() {
    boolean read = ++periods % PERIODS_PER_READ == 0;
    if (read || fault == null) {
      sync(read);
    }
  }

  /** Saves what is unsaved, reads what others have saved if asked to, and says if that worked. */
  synchronized boolean sync(boolean read) {
    if (closed) {
      return false;
    }
    try {
      try {
        exchange(read);
      } catch (LibraryFile.DamageException damage) {
        setAside(damage);
        exchange(read);
      }
      if (fault != null) {
        LOG.info("the library {} is in use again", path);
      }
      fault = null;
    } catch (IOException e) {
      String cause = String.valueOf(e.getMessage());
      if (!cause.equals(fault)) {
        LOG.warn("{}; new experience stays in memory until it can be saved", cause);
      }
      fault = cause;
    }
    return fault == null;
  }

  /** It reads first, so that a file which cannot be written is still of use. */
  private void exchange(boolean read) throws IOException {
    if (file != null && file.isReplaced()) {
      disconnect();
    }
    boolean fresh = file == null;
    if (file == null) {
      file = LibraryFile.at(path);
      contents.markAllUnsaved();
    }
    if ((read || fresh) && file.hasNews()) {
      contents.adopt(file.entries(contents::get));
    }
    Changes changes = contents.takeUnsaved();
    try {
      file.save(changes);
    } catch (IOException e) {
      contents.giveBack(changes);
      throw e;
    }
  }

  private void setAside(LibraryFile.DamageException damage) throws IOException {
    boolean anotherProcessDid = file != null && file.isReplaced();
    disconnect();
    if (anotherProcessDid) {
      return;
    }
    if (!Files.isRegularFile(path)) {
      throw damage;
    }
    Path real = path.toRealPath();
    Path aside = Path.of(real + ".damaged");
    for (int number = 2; Files.exists(aside); number++) {
      aside = Path.of(real + ".damaged-" + number);
    }
    try {
      Files.move(real, aside);
    } catch (IOException e) {
      throw new IOException(damage.getMessage() + ", and cannot be moved aside", e);
    }
    LOG.warn("{}; moved it to {}", damage.getMessage(), aside);
  }

  private void disconnect() {
    if (file != null) {
      file.close();
    }
    file = null;
  }

  /** Saves what is unsaved and lets go of the file. */
  synchronized void close() {
    writer.shutdown();
    if (!closed && !sync(false)) {
      int lost = contents.takeUnsaved().added.size();
      if (lost > 0) {
        LOG.warn("{} experiences could not be saved to {}", lost, path);
      }
    }
    closed = true;
    disconnect();
  }
}
