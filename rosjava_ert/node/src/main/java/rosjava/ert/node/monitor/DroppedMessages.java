package rosjava.ert.node.monitor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * The messages that one publisher's queue has dropped, as gaps in their numbers show, until it has
 * made up for them. A publisher makes up for them by sending the same round of subjects again and
 * again: if a subject returns after n numbers and n subjects have arrived, each in its own place,
 * then none is missing from the round. One thread at a time.
 */
final class DroppedMessages {
  /** How many messages are looked back on, and so the longest round that can be recognised. */
  private static final int REMEMBERED = 4096;

  /** How many rounds in a row may drop a message that has not been changing. */
  private static final int MOST_MISSED_ROUNDS = 10;

  private record Message(long number, String subject, int content) {}

  /** {@code known} is the round that was being sent when the gap came. */
  private record Gap(Message before, Message after, Optional<Round> known) {}

  /** The latest message in each place of a round. A place is a number modulo the round's length. */
  private record Round(Map<Long, Message> places) {
    Optional<Message> latestInPlaceOf(long number) {
      return Optional.ofNullable(places.get(number % places.size()));
    }

    boolean fits(Message message) {
      return latestInPlaceOf(message.number)
          .filter(m -> m.subject.equals(message.subject))
          .isPresent();
    }

    List<String> subjects() {
      return places.values().stream().map(Message::subject).sorted().toList();
    }
  }

  private final String publisher;
  private final NavigableMap<Long, Message> arrived = new TreeMap<>();
  private final List<Gap> gaps = new ArrayList<>();

  DroppedMessages(String publisher) {
    this.publisher = publisher;
  }

  /** Takes in a message. Messages with the same {@code subject} replace each other. */
  void accept(long number, String subject, int content) {
    var message = new Message(number, subject, content);
    if (!arrived.isEmpty() && number <= arrived.lastKey()) {
      arrived.clear(); // Some publishers do not count.
    }
    if (!arrived.isEmpty() && number > arrived.lastKey() + 1) {
      Gap gap = new Gap(arrived.lastEntry().getValue(), message, round());
      if (gaps.size() < REMEMBERED) {
        gaps.add(gap);
      } else {
        gaps.set(REMEMBERED - 1, gap);
      }
    }
    arrived.put(number, message);
    if (arrived.size() > REMEMBERED) {
      arrived.pollFirstEntry();
    }
    if (!gaps.isEmpty()) {
      round().ifPresent(round -> gaps.removeIf(gap -> isMadeUpFor(gap, round)));
    }
  }

  /** How many messages are owed. */
  long count() {
    return gaps.stream().mapToLong(gap -> gap.after.number - gap.before.number - 1).sum();
  }

  /** Why messages are owed; only while some are. */
  String cause() {
    return "header.seq of %s went from %d to %d; give the publisher a larger queue_size"
        .formatted(publisher, gaps.get(0).before.number, gaps.get(0).after.number);
  }

  /** Notes that what was dropped no longer matters. */
  void forgive() {
    gaps.clear();
  }

  /** The round that the latest messages make, if they make a whole one. */
  private Optional<Round> round() {
    Map<String, Message> latest = new HashMap<>();
    Map<String, Long> oldest = new HashMap<>();
    Set<Long> returns = new HashSet<>();
    for (Message message : arrived.descendingMap().values()) {
      latest.putIfAbsent(message.subject, message);
      Long next = oldest.put(message.subject, message.number);
      if (next != null) {
        returns.add(next - message.number);
      }
      if (returns.contains((long) latest.size())) {
        Map<Long, Message> places = new HashMap<>();
        latest.values().forEach(each -> places.put(each.number % latest.size(), each));
        return places.size() == latest.size() ? Optional.of(new Round(places)) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private boolean isMadeUpFor(Gap gap, Round round) {
    if (round.fits(gap.before) && round.fits(gap.after)) {
      long first = Math.max(gap.before.number + 1, gap.after.number - round.places.size());
      for (long number = first; number < gap.after.number; number++) {
        if (!standsIn(round.latestInPlaceOf(number).orElseThrow(), number, round.places.size())) {
          return false;
        }
      }
      return true;
    }
    // The same round out of step shows that the gap held something else.
    List<String> subjects = round.subjects();
    return gap.known.filter(known -> known.subjects().equals(subjects)).isEmpty()
        && subjects.contains(gap.before.subject)
        && round.places.values().stream().allMatch(message -> message.number > gap.before.number);
  }

  /** Whether a message does for a dropped one: it is newer, or a recent and unchanged repeat. */
  private boolean standsIn(Message latest, long dropped, int length) {
    long span = (long) MOST_MISSED_ROUNDS * length;
    if (latest.number > dropped) {
      return true;
    }
    List<Message> earlier =
        arrived.subMap(latest.number - span, latest.number).values().stream()
            .filter(message -> message.subject.equals(latest.subject))
            .toList();
    return dropped - latest.number <= span
        && !earlier.isEmpty()
        && earlier.stream().allMatch(message -> message.content == latest.content);
  }
}
