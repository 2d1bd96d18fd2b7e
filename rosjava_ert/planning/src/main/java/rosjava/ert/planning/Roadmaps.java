package rosjava.ert.planning;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import rosjava.ert.planning.collision.CollisionModel;
import rosjava.ert.planning.collision.Filters;
import rosjava.ert.planning.collision.MotionChecker;
import rosjava.ert.planning.experience.Experience;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.scene.Scene;
import rosjava.ert.planning.search.Roadmap;

/**
 * Thunder's roadmap of each group, which catches up with the library when a request asks for
 * Thunder. The library keeps no scenes, so only the robot itself hides one state from another. One
 * thread at a time.
 */
final class Roadmaps {
  /** Each takes some milliseconds, so a large library is taken in over several requests. */
  private static final int INSERTIONS_PER_REQUEST = 100;

  private record Growing(Roadmap roadmap, Set<Long> ids) {}

  private final Map<Group, Growing> byGroup = new HashMap<>();

  /** Inserts the experiences that are still missing, the nearest to this problem first. */
  Roadmap updated(
      PlanRequest request, Problem problem, ExperienceLibrary library, BooleanSupplier stop) {
    Group group = request.group();
    Growing growing =
        byGroup.computeIfAbsent(
            group, key -> new Growing(new Roadmap(new JointSpace(group)), new HashSet<>()));
    List<Experience> all =
        library.nearestForward(
            request.scene().robot(), group, problem.start, problem.goals.get(0), library.size());
    growing.ids.retainAll(all.stream().map(Experience::id).collect(Collectors.toSet()));
    Scene alone = Scene.empty(request.scene().robot()).withState(request.scene().state());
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
