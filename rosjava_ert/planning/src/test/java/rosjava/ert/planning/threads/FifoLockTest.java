package rosjava.ert.planning.threads;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class FifoLockTest {
  private final FifoLock turns = new FifoLock();
  private final List<String> events = new CopyOnWriteArrayList<>();

  @Test
  void turnsComeInOrderOfArrivalAndACancelledThreadLeavesWithoutOne() throws InterruptedException {
    assertThat(turns.await(() -> true)).isTrue();
    var cancel = new AtomicBoolean();
    var threads = new ArrayList<Thread>();
    for (String name : List.of("a", "b", "c", "d")) {
      threads.add(queue(name, name.equals("b") ? cancel : new AtomicBoolean()));
    }

    cancel.set(true);
    threads.get(1).join();
    assertThat(events).containsExactly("b left");

    turns.leave();
    for (Thread thread : threads) {
      thread.join();
    }
    assertThat(events).containsExactly("b left", "a", "c", "d");
    assertThat(turns.isTaken()).isFalse();
  }

  /** Returns when the new thread is waiting. */
  private Thread queue(String name, AtomicBoolean cancelled) throws InterruptedException {
    var waiting = new CountDownLatch(1);
    var thread =
        new Thread(
            () -> {
              boolean served =
                  turns.await(
                      () -> {
                        waiting.countDown();
                        return cancelled.get();
                      });
              events.add(served ? name : name + " left");
              turns.leave();
            });
    thread.start();
    waiting.await();
    return thread;
  }
}
