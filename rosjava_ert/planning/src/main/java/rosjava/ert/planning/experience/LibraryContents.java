package rosjava.ert.planning.experience;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.RobotModel;

/**
 * A library in memory, and how it differs from its file. Any thread may use it. Its lock is never
 * held while the disk is awaited, and searches do not take it.
 */
final class LibraryContents {
  private final int capacity;
  private final Map<Long, Entry> entries = new LinkedHashMap<>();
  private final Map<GroupKey, EvictionOrder> orders = new HashMap<>();

  /** A group is indexed once a robot model has said which of its joints wrap. */
  private final Map<GroupKey, GroupIndex> indexes = new ConcurrentHashMap<>();

  private Changes unsaved = new Changes();

  LibraryContents(int capacity) {
    this.capacity = capacity;
  }

  synchronized int size() {
    return entries.size();
  }

  synchronized List<Entry> entries() {
    return List.copyOf(entries.values());
  }

  synchronized @Nullable Entry get(long id) {
    return entries.get(id);
  }

  GroupIndex index(RobotModel robot, Group group) {
    GroupKey key = GroupKey.of(robot, group);
    GroupIndex index = indexes.get(key);
    return index != null ? index : newIndex(key, robot, group);
  }

  private synchronized GroupIndex newIndex(GroupKey key, RobotModel robot, Group group) {
    List<Experience> experiences =
        entries.values().stream().filter(e -> e.key().equals(key)).map(Entry::experience).toList();
    return indexes.computeIfAbsent(
        key, k -> new GroupIndex(robot, new JointSpace(group), experiences));
  }

  /** Makes room if it can. Without room, only a taught entry gets in. */
  synchronized void add(Entry entry) {
    if (entries.containsKey(entry.id())) {
      return;
    }
    EvictionOrder order = orderOf(entry.key());
    while (order.size() >= capacity && order.hasNext()) {
      unsaved.remove(order.next());
      drop(order.next());
    }
    if (order.size() < capacity || entry.taught()) {
      unsaved.add(entry);
      put(entry);
    }
  }

  /** Puts a polished entry in the place of others, and hands it their wins. Taught ones stay. */
  synchronized void replace(List<Long> ids, Entry better) {
    long wins = 0;
    for (long id : ids) {
      Entry old = entries.get(id);
      if (old != null && !old.taught() && id != better.id()) {
        wins += old.wins();
        unsaved.remove(id);
        drop(id);
      }
    }
    add(better.withWins(wins));
  }

  synchronized void countWin(long id) {
    Entry entry = entries.get(id);
    if (entry != null) {
      unsaved.addWins(id, 1);
      put(entry.withWins(entry.wins() + 1));
    }
  }

  /** Hands over what is unsaved. If it cannot be saved, it must be {@link #giveBack given back}. */
  synchronized Changes takeUnsaved() {
    Changes taken = unsaved;
    unsaved = new Changes();
    return taken;
  }

  synchronized void giveBack(Changes taken) {
    taken.append(unsaved);
    unsaved = taken;
  }

  /** For a file other than the one that was last read, which may lack any of the entries. */
  synchronized void markAllUnsaved() {
    unsaved.added.clear();
    for (Entry entry : entries.values()) {
      unsaved.add(entry.withWins(entry.wins() - unsaved.wins.getOrDefault(entry.id(), 0L)));
    }
  }

  /** Becomes what the file holds, with the unsaved changes on top. */
  synchronized void adopt(List<Entry> stored) {
    Set<Long> gone = new HashSet<>(entries.keySet());
    gone.removeAll(unsaved.added.keySet());
    for (Entry entry : stored) {
      if (!unsaved.removed.contains(entry.id())) {
        gone.remove(entry.id());
        Long wins = unsaved.wins.get(entry.id());
        Entry current = wins == null ? entry : entry.withWins(entry.wins() + wins);
        if (!current.equals(entries.get(entry.id()))) {
          put(current);
        }
      }
    }
    gone.forEach(this::drop);
  }

  private void put(Entry entry) {
    Entry old = entries.get(entry.id());
    if (old != null && !(old.key().equals(entry.key()) && old.name().equals(entry.name()))) {
      drop(old.id());
    }
    GroupIndex index = indexes.get(entry.key());
    if (entries.put(entry.id(), entry) == null && index != null) {
      index.add(entry.experience());
    }
    orderOf(entry.key()).put(entry);
  }

  private void drop(long id) {
    Entry entry = entries.remove(id);
    if (entry != null) {
      orderOf(entry.key()).remove(id);
      GroupIndex index = indexes.get(entry.key());
      if (index != null) {
        index.remove(entry.experience());
      }
    }
  }

  private EvictionOrder orderOf(GroupKey key) {
    return orders.computeIfAbsent(key, k -> new EvictionOrder());
  }
}
