package rosjava.ert.planning.experience;

import java.util.List;

/**
 * An experience as the file holds it, before any robot model has said which joints wrap. Nobody
 * changes the arrays.
 */
record Row(long id, boolean taught, long wins, List<double[]> points) {}
