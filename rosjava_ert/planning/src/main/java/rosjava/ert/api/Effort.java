package rosjava.ert.api;

/** How much work goes into making a motion quick and wide. The request's timeout caps it. */
public enum Effort {
  /** The first motion that is proven, in about a millisecond. It keeps no clearance. */
  FIRST,
  /** Some milliseconds, which save seconds of motion. */
  BALANCED,
  /** Some tenths of a second. The motion is remembered, and answers the same request at once. */
  BEST
}
