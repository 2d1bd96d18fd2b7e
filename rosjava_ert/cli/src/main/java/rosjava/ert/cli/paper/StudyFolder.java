package rosjava.ert.cli.paper;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A study's results on disk. The rows of one task are appended together, so a run that is killed
 * loses one task at most. It holds a lock on them until it is closed. One thread only.
 */
final class StudyFolder implements AutoCloseable {
  private final Path table;
  private final FileChannel channel;
  private final List<QueryResult> results = new ArrayList<>();

  private StudyFolder(Path table) throws IOException {
    this.table = table;
    channel =
        FileChannel.open(
            table, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
  }

  /**
   * Starts a study, or takes up the one that is there.
   *
   * @param identity lines that say which study this is
   */
  static StudyFolder open(Path folder, List<String> identity) throws IOException {
    if (Files.exists(folder) && !(Files.isDirectory(folder) && Files.isWritable(folder))) {
      throw new IllegalArgumentException("--out " + folder + " is not a writable folder");
    }
    Path table = Files.createDirectories(folder).resolve("results.csv");
    Path label = folder.resolve("study.txt");
    if (Files.exists(table)) {
      requireSame(label, identity);
    } else {
      Files.write(label, identity);
    }
    StudyFolder opened = new StudyFolder(table);
    try {
      opened.resume();
      return opened;
    } catch (IOException | RuntimeException e) {
      opened.close();
      throw e;
    }
  }

  private static void requireSame(Path label, List<String> identity) throws IOException {
    List<String> found = Files.exists(label) ? Files.readAllLines(label) : List.of();
    for (String line : identity) {
      if (!found.contains(line)) {
        throw new IllegalArgumentException(
            "%s holds other results: %s does not say '%s'; choose another --out"
                .formatted(label.getParent(), label.getFileName(), line));
      }
    }
  }

  /** Reads the tasks that are whole, and cuts off what follows them. */
  private void resume() throws IOException {
    if (channel.tryLock() == null) {
      throw new IllegalArgumentException("another study is writing " + table + "; wait for it");
    }
    BufferedReader reader = new BufferedReader(Channels.newReader(channel, UTF_8));
    long read = 0;
    long whole = 0;
    List<QueryResult> task = new ArrayList<>();
    for (String line = reader.readLine(); line != null; line = reader.readLine()) {
      boolean header = read == 0;
      read += line.getBytes(UTF_8).length + 1;
      if (read > channel.size()) {
        break; // The line has no end.
      } else if (!header) {
        task.add(parse(line, 2 + results.size() + task.size()));
      }
      if (header || task.size() == Protocol.QUERIES_PER_TASK) {
        results.addAll(task);
        task.clear();
        whole = read;
      }
    }
    requireOwnLineEnds(read);
    channel.truncate(whole).position(whole);
    if (whole == 0) {
      write(QueryResult.HEADER + "\n");
    }
  }

  /** With other line ends the count of bytes is off, and the cut would damage a row. */
  private void requireOwnLineEnds(long read) throws IOException {
    if (read < channel.size()) {
      throw new IllegalArgumentException(
          table + " has been saved with other line ends; restore it or choose another --out");
    }
  }

  private QueryResult parse(String line, int number) {
    try {
      return QueryResult.parse(line);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "%s:%s is damaged (%s); delete it and all later lines to resume from there"
              .formatted(table, number, e.getMessage()),
          e);
    }
  }

  /** In the order in which they were added. */
  List<QueryResult> results() {
    return Collections.unmodifiableList(results);
  }

  void add(List<QueryResult> task) throws IOException {
    write(task.stream().map(result -> result.row() + "\n").collect(Collectors.joining()));
    results.addAll(task);
  }

  private void write(String text) throws IOException {
    ByteBuffer bytes = UTF_8.encode(text);
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
