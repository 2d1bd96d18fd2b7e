package rosjava.ert.cli.paper;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import rosjava.ert.planning.collision.filter.MotionValidator;
import rosjava.ert.planning.experience.ExperienceLibrary;
import rosjava.ert.planning.model.Group;
import rosjava.ert.planning.model.JointPath;
import rosjava.ert.planning.model.JointSpace;
import rosjava.ert.planning.model.RobotModel;
import rosjava.ert.planning.optimise.PathFinisher;
import rosjava.ert.planning.problem.PlannerId;
import rosjava.ert.planning.search.rivals.Roadmap;
import rosjava.ert.planning.settings.ErtSettings;
import rosjava.ert.planning.study.SearchTrial;

/** The paths that all planners of a study are given, under either preset. One thread only. */
final class Experiences {
  private static final long WORK_PER_TRY = 200_000;
  private static final int TRIES = 100;

  /** As in OMPL, Thunder takes a path in with the scene in which it was found. */
  private record Lesson(JointPath path, MotionValidator scene) {}

  private final RobotModel robot;
  private final Group group;
  private final List<Lesson> lessons = new ArrayList<>();

  Experiences(RobotModel robot, Group group) {
    this.robot = robot;
    this.group = group;
  }

  /** Solves a task with the textbook RRT-Connect, and keeps the shortened, proven path. */
  void learn(Task task, long seed) {
    SearchTrial trial = new SearchTrial(task.toRequest(robot));
    for (int attempt = 0; attempt < TRIES; attempt++) {
      long own = StudySeeds.of(seed, task.number(), attempt);
      SearchTrial.Outcome outcome =
          trial.run(PlannerId.RRT_CONNECT, ErtSettings.PAPER, none(), WORK_PER_TRY, own);
      Optional<PathFinisher.Finished> finished =
          Optional.ofNullable(outcome.path()).flatMap(path -> trial.finish(path, own));
      if (finished.isPresent()) {
        lessons.add(new Lesson(finished.get().path(), trial.newTest()));
        return;
      }
    }
    throw new IllegalArgumentException(
        "RRT-Connect finds no path for experience " + task.number() + "; try another --seed");
  }

  SearchTrial.Memory none() {
    return new SearchTrial.Memory(ExperienceLibrary.inMemory(), new Roadmap(new JointSpace(group)));
  }

  /** So many, at random. For one seed, a smaller draw is a part of a larger one. */
  SearchTrial.Memory draw(int count, long seed) {
    List<Lesson> shuffled = new ArrayList<>(lessons);
    Collections.shuffle(shuffled, new Random(seed));
    SearchTrial.Memory memory = none();
    for (Lesson lesson : shuffled.subList(0, Math.min(count, shuffled.size()))) {
      memory.library().learn(robot, group, lesson.path);
      memory.roadmap().insert(lesson.path, lesson.scene);
    }
    return memory;
  }
}
