package rosjava.ert.planning.experience;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.RobotModel;

/**
 * Paths that solved earlier problems, by robot and group. Any thread may call any method. Searches
 * read from memory and never wait for the file, which is written in the background.
 */
public final class ExperienceLibrary implements AutoCloseable {
  /** How many experiences a group keeps unless told otherwise. */
  public static final int DEFAULT_CAPACITY = 10_000;

  private static final Logger LOG = LoggerFactory.getLogger(ExperienceLibrary.class);

  private final int capacity;
  private final @Nullable LibraryStore store;
  private final Map<GroupKey, GroupExperiences> indexed = new ConcurrentHashMap<>();

  /** Stored rows wait here until a robot model says which of their joints wrap. */
  private final Map<GroupKey, List<Row>> waiting;

  private ExperienceLibrary(
      int capacity, Map<GroupKey, List<Row>> rows, @Nullable LibraryStore store) {
    this.capacity = capacity;
    this.waiting = rows;
    this.store = store;
  }

  /** An empty library that is never saved. */
  public static ExperienceLibrary inMemory() {
    return new ExperienceLibrary(DEFAULT_CAPACITY, new HashMap<>(), null);
  }

  /**
   * Opens or creates a library file. This never fails for the file's sake: a damaged one is set
   * aside; one that is of a newer format or out of reach is left alone, and the library then lives
   * in memory. Both are logged as warnings.
   */
  public static ExperienceLibrary open(Path file) {
    return open(file, DEFAULT_CAPACITY);
  }

  /** As {@link #open(Path)}, keeping at most {@code capacity} experiences a group. */
  public static ExperienceLibrary open(Path file, int capacity) {
    if (capacity < 1) {
      throw new IllegalArgumentException("capacity is " + capacity + "; it must be at least 1");
    }
    Map<GroupKey, List<Row>> rows = new HashMap<>();
    LibraryStore store = null;
    try {
      store = LibraryStore.open(file, rows);
    } catch (SQLException | IOException e) {
      LOG.warn(
          "cannot use the library {}: {}; it is left as it is, and new experience is not saved",
          file,
          e instanceof SQLException ? e.getMessage() : e.toString());
    }
    return new ExperienceLibrary(capacity, rows, store);
  }

  /** The number of experiences, over all robots and groups. */
  public synchronized int size() {
    return indexed.values().stream().mapToInt(GroupExperiences::size).sum()
        + waiting.values().stream().mapToInt(List::size).sum();
  }

  /** Indexes what is stored for this robot now, which spares its first request that work. */
  public void prepare(RobotModel robot) {
    robot.groups().forEach(group -> experiencesOf(robot, group));
  }

  /**
   * Adds a path unless it nearly repeats a stored one. The next search sees it. In a full group it
   * displaces the oldest of those with the fewest wins, but never a taught one.
   */
  public synchronized void learn(RobotModel robot, Group group, JointPath path) {
    GroupKey key = GroupKey.of(robot, group);
    GroupExperiences experiences = experiencesOf(robot, group);
    Experience experience = new Experience(idOf(path), path);
    if (group.size() > 0 && experiences.wants(experience, capacity)) {
      List<Long> evicted = experiences.add(experience, capacity);
      if (store != null) {
        store.save(new Change(key, experience, Instant.now(), evicted));
      }
    }
  }

  /**
   * The experiences whose start distance plus goal distance is least, nearest first (Pairet et al.,
   * section IV-A). The same content gives the same answer, in whatever order it was learned.
   */
  public List<Experience> nearest(
      RobotModel robot, Group group, double[] start, double[] goal, int count) {
    return experiencesOf(robot, group).nearest(start, goal, count);
  }

  /**
   * The experiences whose hand ends nearest to where it is in the state {@code goal}, whatever the
   * rest of the arm does. The distance between the starts counts too, but less.
   */
  public List<Experience> nearestByHand(
      RobotModel robot, Group group, double[] start, double[] goal, int count) {
    return experiencesOf(robot, group).nearestByHand(start, goal, count);
  }

  /** Waits for the disk, and says whether all that was learned so far is on it. */
  public boolean flush() {
    return store != null && store.flush();
  }

  /** Saves what is still unsaved. The library goes on working, but only in memory. */
  @Override
  public void close() {
    if (store != null) {
      store.close();
    }
  }

  private GroupExperiences experiencesOf(RobotModel robot, Group group) {
    GroupKey key = GroupKey.of(robot, group);
    GroupExperiences experiences = indexed.get(key);
    return experiences != null ? experiences : index(key, robot, group);
  }

  private synchronized GroupExperiences index(GroupKey key, RobotModel robot, Group group) {
    return indexed.computeIfAbsent(
        key,
        k ->
            new GroupExperiences(
                robot,
                new JointSpace(group),
                Objects.requireNonNullElse(waiting.remove(k), List.of())));
  }

  /** A hash of the content, so that processes which share a file need not agree on ids. */
  private static long idOf(JointPath path) {
    long hash = path.size();
    for (int i = 0; i < path.size(); i++) {
      for (double position : path.point(i)) {
        hash = (hash ^ Double.doubleToLongBits(position)) * 0x9E3779B97F4A7C15L;
        hash ^= hash >>> 32;
      }
    }
    return hash >>> 1;
  }
}
