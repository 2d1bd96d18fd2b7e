package rosjava.ert.api;

/** How a request ended: with a {@link Motion} or a {@link Failure}. */
public sealed interface Result permits Motion, Failure {}
