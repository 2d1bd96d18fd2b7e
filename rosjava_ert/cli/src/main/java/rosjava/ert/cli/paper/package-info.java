/**
 * The evaluation in section V of Pairet, Chamzas, Petillot and Kavraki (RA-L 2021): its tasks, its
 * races and its claims. Uses the planner and the messages; needs no ROS.
 */
package rosjava.ert.cli.paper;
