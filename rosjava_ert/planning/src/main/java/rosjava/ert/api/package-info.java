/**
 * The public API: motion planning without ROS. Start at {@link rosjava.ert.api.Planner}.
 *
 * <p>Code written against this package keeps working with later releases. Every other package of
 * the project is internal and may change at any time, so none of their types appears here.
 *
 * <p>Units are metres, radians and seconds. Poses are in the frame of the URDF's root link unless a
 * method says otherwise. No argument may be null; a bad one is an {@link
 * java.lang.IllegalArgumentException} that names it.
 */
package rosjava.ert.api;
