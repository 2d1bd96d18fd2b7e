package rosjava.ert.planning.search.rivals;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import rosjava.ert.planning.collision.filter.Filters;
import rosjava.ert.planning.collision.filter.MotionChecker;
import rosjava.ert.planning.collision.proof.CollisionModel;
import rosjava.ert.planning.experience.Experience;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.RobotState;
import rosjava.ert.planning.preparation.SearchProblem;
import rosjava.ert.planning.problem.PlanRequest;
import rosjava.ert.planning.scene.Scene;

/**
 * Thunder's roadmap of each group, which catches up with the library when a request asks for
 * Thunder. The library keeps no scenes, so only the robot itself hides one state from another. One
 * thread at a time.
 */
public final class Roadmaps {
  /** Each takes some milliseconds, so a large library is taken in over several requests. */
  private static final int INSERTIONS_PER_REQUEST = 100;

  /** {@code ids} are those of all experiences that were inserted, forgotten ones too. */
  private record Growing(Roadmap roadmap, Set<Long> ids) {}

  private final Map<Group, Growing> byGroup = new HashMap<>();

  /** Inserts the experiences that are still missing, the nearest to this problem first. */
  public Roadmap updated(
      PlanRequest request, SearchProblem problem, ExperienceLibrary library, BooleanSupplier stop) {
    Group group = request.group();
    List<Experience> all =
        library.nearestForward(
            request.scene().robot(), group, problem.start, problem.goals.get(0), library.size());
    return updated(request.scene().state(), group, all, stop);
  }

  /**
   * A roadmap cannot give an experience back. So it is begun anew once most of its experiences have
   * left the library, and never holds more than about twice as many as that.
   */
  Roadmap updated(RobotState state, Group group, List<Experience> all, BooleanSupplier stop) {
    Growing growing = byGroup.get(group);
    if (growing == null || growing.ids.size() > 2 * all.size()) {
      growing = new Growing(new Roadmap(new JointSpace(group)), new HashSet<>());
      byGroup.put(group, growing);
    }
    Scene alone = Scene.empty(state.robot()).withState(state);
    Filters filters = new Filters(new CollisionModel(alone, group));
    MotionChecker checker =
        new MotionChecker(filters, MotionChecker.tolerancesAdmitting(filters, List.of()));
    int room = INSERTIONS_PER_REQUEST;
    for (Experience experience : all) {
      if (room > 0 && !stop.getAsBoolean() && growing.ids.add(experience.id())) {
        growing.roadmap.insert(experience.path(), checker);
        room--;
      }
    }
    return growing.roadmap;
  }
}
