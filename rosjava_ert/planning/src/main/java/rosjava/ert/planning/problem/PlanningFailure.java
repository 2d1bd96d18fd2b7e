package rosjava.ert.planning.problem;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.model.RobotState;

/**
 * Ends a request early; {@link rosjava.ert.planning.MotionPlanner} turns it into a {@link
 * PlanResult.Failed}.
 */
public final class PlanningFailure extends Exception {
  public final PlanResult.Reason reason;
  private final double @Nullable [] blocked;

  public PlanningFailure(PlanResult.Reason reason, String message) {
    this(reason, message, null);
  }

  /** {@code blocked} is the group's configuration that is in collision. */
  public PlanningFailure(PlanResult.Reason reason, String message, double @Nullable [] blocked) {
    super(message, null, false, false);
    this.reason = reason;
    this.blocked = blocked;
  }

  public Optional<RobotState> blocked(PlanRequest request) {
    return Optional.ofNullable(blocked)
        .map(positions -> request.scene().state().with(request.group().jointNames(), positions));
  }

  public static String number(double value) {
    return String.format(Locale.ROOT, "%.5g", value);
  }
}
