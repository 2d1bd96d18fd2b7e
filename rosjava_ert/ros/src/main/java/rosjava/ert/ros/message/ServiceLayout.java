package rosjava.ert.ros.message;

/**
 * A request layout and a response layout that belong together.
 *
 * @param md5 the checksum of the service as a whole
 */
public record ServiceLayout<Q, R>(String md5, Layout<Q> request, Layout<R> response) {}
