package rosjava.ert.planning;

import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.search.race.Race;
import rosjava.ert.planning.search.rivals.Roadmaps;
import rosjava.ert.planning.threads.SharedWork;

/** What outlasts a request: memory, and the second threads. One request at a time may use it. */
record Resources(ExperienceLibrary library, Roadmaps roadmaps, Race race, SharedWork work)
    implements AutoCloseable {
  Resources(ExperienceLibrary library, int threads) {
    this(library, new Roadmaps(), new Race(threads), new SharedWork(threads));
  }

  /** Ends the threads. The library stays its owner's to close. */
  @Override
  public void close() {
    race.close();
    work.close();
  }
}
