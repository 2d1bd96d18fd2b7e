package rosjava.ert.planning.geometry;

/** A shape and its pose in the frame of the link or object that owns it. */
public record PlacedShape(Shape shape, Transform pose) {}
