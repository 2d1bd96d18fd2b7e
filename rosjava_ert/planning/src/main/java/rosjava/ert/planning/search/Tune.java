package rosjava.ert.planning.search;

/** Search parameters that system properties can override. */
public final class Tune {
  private Tune() {}

  public static double d(String n, double v) {
    return Double.parseDouble(System.getProperty(n, "" + v));
  }

  static final double POWER = d("power", 0.5);
  static final double RANGE = d("range", 0.8);
  static final double DOMAIN = d("domain", 3);
  static final double MINDOMAIN = d("mindomain", 1);
  static final double ALPHA = d("alpha", 0.0001);
  static final double RRT = d("rrt", 0.3);
  static final double SLIDE = d("slide", 0);
  static final double SLIDELEN = d("slidelen", 0.2);
  static final double SLIDENULL = d("slidenull", 0.3);
  static final double SLIDEROT = d("sliderot", 0.2);
  static final int CONT = (int) d("cont", 4);
  static final int GREEDY = (int) d("greedy", 1);
  static final int FOLLOW = (int) d("follow", 1);
  static final int CONN = (int) d("conn", 0);
}
