/**
 * Internal. The real geometry: hulls, triangles and voxels, and exact distances between them, in
 * double precision.
 */
package rosjava.ert.planning.collision.exact;
