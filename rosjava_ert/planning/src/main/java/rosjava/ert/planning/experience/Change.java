package rosjava.ert.planning.experience;

import java.time.Instant;
import java.util.List;

/** One learned experience and the ids of those that it displaced; saved together or not at all. */
record Change(GroupKey key, Experience added, Instant created, List<Long> evicted) {}
