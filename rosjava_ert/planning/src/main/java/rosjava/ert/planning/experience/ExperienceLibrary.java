package rosjava.ert.planning.experience;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.RobotModel;

/**
 * Paths that solved earlier problems or were taught, by robot and group. Any thread may call any
 * method. Searches read from memory and never wait for the file. That is written in the background,
 * and read again when another process has changed it.
 */
public final class ExperienceLibrary implements AutoCloseable {
  /** How many experiences a group keeps unless told otherwise. */
  public static final int DEFAULT_CAPACITY = 10_000;

  private final LibraryContents contents;
  private final @Nullable LibraryStore store;

  private ExperienceLibrary(LibraryContents contents, @Nullable LibraryStore store) {
    this.contents = contents;
    this.store = store;
  }

  /** An empty library that is never saved. */
  public static ExperienceLibrary inMemory() {
    return new ExperienceLibrary(new LibraryContents(DEFAULT_CAPACITY), null);
  }

  /**
   * Opens or creates a library file. This never fails for the file's sake: a damaged one is set
   * aside; one that is of a newer format or out of reach is left alone, and the library lives in
   * memory until that changes. Both are logged as warnings.
   */
  public static ExperienceLibrary open(Path file) {
    return open(file, DEFAULT_CAPACITY);
  }

  /** As {@link #open(Path)}, keeping at most {@code capacity} experiences a group. */
  public static ExperienceLibrary open(Path file, int capacity) {
    if (capacity < 1) {
      throw new IllegalArgumentException("capacity is " + capacity + "; it must be at least 1");
    }
    LibraryContents contents = new LibraryContents(capacity);
    return new ExperienceLibrary(contents, LibraryStore.start(file, contents));
  }

  /** The number of experiences, over all robots and groups. */
  public int size() {
    return contents.size();
  }

  /** All that it holds, in the order of arrival. */
  public List<Entry> entries() {
    return contents.entries();
  }

  /** Why the file cannot be read or written just now. */
  public Optional<String> fault() {
    return store == null ? Optional.empty() : store.fault();
  }

  /** Indexes what is stored for this robot now, which spares its first request that work. */
  public void prepare(RobotModel robot) {
    robot.groups().forEach(group -> contents.index(robot, group));
  }

  /**
   * Adds a path unless it nearly repeats a stored one. The next search sees it. In a full group it
   * displaces the oldest of those with the fewest wins, but never a taught one.
   *
   * @return the id of its entry; empty if it has none of its own
   */
  public OptionalLong learn(RobotModel robot, Group group, JointPath path) {
    if (group.size() == 0 || !contents.index(robot, group).covering(path).isEmpty()) {
      return OptionalLong.empty();
    }
    Entry entry = Entry.of(GroupKey.of(robot, group), "", false, 0, Instant.now(), path);
    contents.add(entry);
    return OptionalLong.of(entry.id());
  }

  /**
   * Adds the best motion that is known for a task. It takes the place and the wins of the learned
   * paths that it nearly repeats, unless they are polished for other conditions.
   *
   * @param draft the id of another learned path that it is to replace
   * @return the id of its entry
   */
  public long keepBest(
      RobotModel robot, Group group, JointPath path, Polish polish, OptionalLong draft) {
    List<Long> replaced = new ArrayList<>();
    draft.ifPresent(replaced::add);
    for (Experience rival : contents.index(robot, group).covering(path)) {
      if (polishOf(rival).map(own -> own.conditions() == polish.conditions()).orElse(true)) {
        replaced.add(rival.id());
      }
    }
    Entry best =
        Entry.of(GroupKey.of(robot, group), "", false, 0, Instant.now(), path).polished(polish);
    contents.replace(replaced, best);
    return best.id();
  }

  /** The best motion known along an experience, in the same direction, if it is polished. */
  public Optional<Polish> polishOf(Experience experience) {
    return Optional.ofNullable(contents.get(experience.id()))
        .flatMap(Entry::polish)
        .map(polish -> experience.reversed() ? polish.reversed() : polish);
  }

  /** The experiences, in either direction, that are for this very task, give or take some noise. */
  public List<Experience> withEnds(RobotModel robot, Group group, double[] start, double[] goal) {
    return contents.index(robot, group).withEnds(start, goal);
  }

  /** Adds an entry however like a stored one it is. A taught one gets into any group. */
  public void add(Entry entry) {
    contents.add(entry);
  }

  /** Notes that an experience has solved a request. */
  public void countWin(Experience experience) {
    contents.countWin(experience.id());
  }

  /**
   * The experiences whose start distance plus goal distance is least, nearest first (Pairet et al.,
   * section IV-A). The same content gives the same answer, in whatever order it was learned.
   */
  public List<Experience> nearestForward(
      RobotModel robot, Group group, double[] start, double[] goal, int count) {
    return contents.index(robot, group).nearestForward(start, goal, count);
  }

  /** The same, but a path that is nearer backwards is turned round. */
  public List<Experience> nearest(
      RobotModel robot, Group group, double[] start, double[] goal, int count) {
    return contents.index(robot, group).nearest(start, goal, count);
  }

  /**
   * The experiences, in either direction, whose hand ends nearest to where it is in the state
   * {@code goal}, whatever the rest of the arm does. The distance between the starts counts too,
   * but less.
   */
  public List<Experience> nearestByHand(
      RobotModel robot, Group group, double[] start, double[] goal, int count) {
    return contents.index(robot, group).nearestByHand(start, goal, count);
  }

  /**
   * Saves what is unsaved and takes in what other processes have saved. Waits for the disk, and
   * says whether all that was added so far is on it.
   */
  public boolean flush() {
    return store != null && store.sync(true);
  }

  /** Saves what is still unsaved. The library goes on working, but only in memory. */
  @Override
  public void close() {
    if (store != null) {
      store.close();
    }
  }
}
