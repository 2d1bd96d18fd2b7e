package rosjava.ert.planning.experience;

import rosjava.ert.planning.model.JointPath;

/**
 * A path that solved an earlier problem. It is a hint: nothing says that it is free in this scene,
 * or within the limits of a robot whose description has changed.
 *
 * @param id unique in its group and the same after a restart
 */
public record Experience(long id, JointPath path) {}
