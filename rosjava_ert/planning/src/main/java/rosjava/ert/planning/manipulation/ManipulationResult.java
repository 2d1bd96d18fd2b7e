package rosjava.ert.planning.manipulation;

import java.util.List;
import rosjava.ert.planning.problem.PlanResult.Reason;

/** How the planning of a pick or a place ended. */
public sealed interface ManipulationResult {
  /** Each stage begins where the one before it ends. {@code site} is an index of the request's. */
  record Planned(int site, List<ManipulationStage> stages) implements ManipulationResult {}

  /** No site works; the message is about the one that came nearest. */
  record Infeasible(String message) implements ManipulationResult {}

  /** Ended by something that no choice of site mends: the start, the time or a cancel. */
  record Stopped(Reason reason, String message) implements ManipulationResult {}
}
