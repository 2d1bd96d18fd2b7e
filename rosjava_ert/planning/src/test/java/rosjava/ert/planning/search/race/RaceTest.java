package rosjava.ert.planning.search.race;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rosjava.ert.planning.search.Search;

@Timeout(60)
class RaceTest {
  private static final long NEVER = Long.MAX_VALUE;

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theLeastWorkWinsHoweverSlowItsThreadIs(int threads) {
    try (Race race = new Race(threads)) {
      assertThat(
              race.run(entrant("slow", 5, 2_000_000), entrant("quick", 6, 0), () -> false)
                  .orElseThrow()
                  .name())
          .isEqualTo("slow");
      assertThat(
              race.run(entrant("quick", 6, 0), entrant("slow", 5, 2_000_000), () -> false)
                  .orElseThrow()
                  .name())
          .isEqualTo("slow");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theLoserIsStoppedSoThatItsThreadServesTheNextRace(int threads) {
    try (Race race = new Race(threads)) {
      AtomicLong asked = new AtomicLong();
      assertThat(
              race.run(
                  entrant("a", NEVER, 0),
                  entrant("b", NEVER, 0),
                  () -> asked.incrementAndGet() > 1000))
          .isEmpty();
      assertThat(
              race.run(entrant("a", 3, 0), entrant("b", NEVER, 0), () -> false)
                  .orElseThrow()
                  .name())
          .isEqualTo("a");
      assertThat(
              race.run(entrant("a", NEVER, 0), entrant("b", 3, 0), () -> false)
                  .orElseThrow()
                  .name())
          .isEqualTo("b");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aBugInTheSecondSearchReachesTheCaller(int threads) {
    Supplier<Race.Entrant> broken =
        () -> {
          throw new ArithmeticException("broken");
        };
    try (Race race = new Race(threads)) {
      assertThatThrownBy(() -> race.run(entrant("a", NEVER, 0), broken, () -> false))
          .hasStackTraceContaining("broken");
    }
  }

  /** Each step counts as a thousand batches. */
  private static Supplier<Race.Entrant> entrant(String name, long stepsNeeded, long nanosPerStep) {
    AtomicLong steps = new AtomicLong();
    Search search =
        () -> {
          LockSupport.parkNanos(nanosPerStep);
          return steps.incrementAndGet() == stepsNeeded ? List.of() : null;
        };
    return () -> new Race.Entrant(name, search, () -> 1000 * steps.get());
  }
}
