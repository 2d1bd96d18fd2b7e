package rosjava.ert.planning;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.model.RobotState;

/** Ends a request early; {@link MotionPlanner} turns it into a {@link PlanResult.Failed}. */
final class Refusal extends Exception {
  final PlanResult.Reason reason;
  private final double @Nullable [] blocked;

  Refusal(PlanResult.Reason reason, String message) {
    this(reason, message, null);
  }

  /** {@code blocked} is the group's configuration that is in collision. */
  Refusal(PlanResult.Reason reason, String message, double @Nullable [] blocked) {
    super(message, null, false, false);
    this.reason = reason;
    this.blocked = blocked;
  }

  Optional<RobotState> blocked(PlanRequest request) {
    return Optional.ofNullable(blocked)
        .map(positions -> request.scene().state().with(request.group().jointNames(), positions));
  }

  static String number(double value) {
    return String.format(Locale.ROOT, "%.5g", value);
  }
}
