package rosjava.ert.planning.search;

import org.jspecify.annotations.Nullable;
import rosjava.ert.planning.collision.Hand;

final class HandSteps {
  static final double BACK = Tune.d("back", 0);
  static final double DAMP = Tune.d("damp", 0.003);
  static final double TURN = Tune.d("turn", 0.2);
  static final double MAXSTEP = Tune.d("maxstep", 0.8);
  private final Query query;
  private final Hand hand;
  private final double[][] columns;
  private final double[] place = new double[3];
  private final double[] twist = new double[6];
  private final double[] wanted = new double[6];
  private final double[] gram = new double[36];
  private final double[] move;
  private final double[] mobility;
  private final double[] next;

  HandSteps(Query query) {
    this.query = query;
    hand = new Hand(query.checker.filters());
    columns = new double[query.space.size()][6];
    move = new double[columns.length];
    next = new double[columns.length];
    mobility = new double[columns.length];
    for (int j = 0; j < move.length; j++) {
      mobility[j] = Math.min(1, (query.space.upper(j) - query.space.lower(j)) / 2);
    }
  }

  @Nullable Node extend(Tree tree) {
    Node node = tree.pickLeastOf(Tune.CONT, query.random);
    Node added = null;
    for (int i = 0; i < 6; i++) {
      wanted[i] = uniform() * (i < 3 ? Tune.SLIDELEN : Tune.SLIDEROT * TURN);
    }
    for (int k = 0; k < Tune.GREEDY; k++) {
      hand.jacobian(node.state, columns, place);
      if (k == 0 && BACK > 0) {
        double r = Math.sqrt(place[0] * place[0] + place[1] * place[1]);
        double b = BACK * query.random.nextDouble();
        wanted[0] -= b * place[0] / r;
        wanted[1] -= b * place[1] / r;
      }
      System.arraycopy(wanted, 0, twist, 0, 6);
      java.util.Arrays.fill(gram, 0);
      for (int j = 0; j < move.length; j++) {
        double[] c = columns[j];
        move[j] = uniform() * Tune.SLIDENULL;
        for (int r = 0; r < 6; r++) {
          c[r] *= mobility[j] * (r < 3 ? 1 : TURN);
          twist[r] -= c[r] * move[j];
          for (int s = 0; s <= r; s++) {
            gram[6 * r + s] += c[r] * c[s];
          }
        }
      }
      for (int r = 0; r < 6; r++) {
        for (int s = 0; s <= r; s++) {
          double v = gram[6 * r + s] + (r == s ? DAMP : 0);
          for (int t = 0; t < s; t++) {
            v -= gram[6 * r + t] * gram[6 * s + t];
          }
          gram[6 * r + s] = r == s ? 1 / Math.sqrt(v) : v * gram[7 * s];
        }
        for (int t = 0; t < r; t++) {
          twist[r] -= gram[6 * r + t] * twist[t];
        }
        twist[r] *= gram[7 * r];
      }
      for (int r = 5; r >= 0; r--) {
        for (int t = r + 1; t < 6; t++) {
          twist[r] -= gram[6 * t + r] * twist[t];
        }
        twist[r] *= gram[7 * r];
      }
      double sq = 0;
      for (int j = 0; j < move.length; j++) {
        for (int r = 0; r < 6; r++) {
          move[j] += columns[j][r] * twist[r];
        }
        sq += move[j] * move[j];
      }
      double scale = Math.min(1, MAXSTEP / Math.sqrt(sq));
      for (int j = 0; j < move.length; j++) {
        next[j] = query.space.confine(j, node.state[j] + scale * mobility[j] * move[j]);
      }
      if (!query.checker.isFree(node.state, next)) {
        break;
      }
      node = added = tree.add(new Node(next.clone(), node.phase, node));
    }
    return added;
  }

  private double uniform() {
    return 2 * query.random.nextDouble() - 1;
  }
}
