/**
 * Internal. The timed motion as a value: its timing, mending and braking, and the one proof that it
 * must pass. Knows no request.
 */
package rosjava.ert.planning.trajectory;
