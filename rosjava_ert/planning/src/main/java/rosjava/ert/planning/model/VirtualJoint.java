package rosjava.ert.planning.model;

/**
 * The SRDF's joint between a frame of the world and the root link. No group moves it.
 *
 * @param mobile whether it is planar or floating, and not fixed
 */
public record VirtualJoint(String name, String parentFrame, boolean mobile) {}
