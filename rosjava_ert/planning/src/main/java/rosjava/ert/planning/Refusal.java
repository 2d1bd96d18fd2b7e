package rosjava.ert.planning;

import java.util.Locale;

/** Ends a request early; {@link MotionPlanner} turns it into a {@link PlanResult.Failed}. */
final class Refusal extends Exception {
  final PlanResult.Reason reason;

  Refusal(PlanResult.Reason reason, String message) {
    super(message, null, false, false);
    this.reason = reason;
  }

  static String number(double value) {
    return String.format(Locale.ROOT, "%.5g", value);
  }
}
