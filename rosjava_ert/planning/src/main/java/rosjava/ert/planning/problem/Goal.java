package rosjava.ert.planning.problem;

import java.util.List;
import rosjava.ert.planning.constraint.LinkConstraint;

/** Conditions that must all hold where a motion ends. */
public sealed interface Goal permits JointGoal, ConstraintSet, ArcGoal {
  List<JointGoal.Range> ranges();

  List<LinkConstraint> links();
}
