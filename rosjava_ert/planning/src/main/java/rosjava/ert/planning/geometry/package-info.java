/** Internal. Points, rigid transforms and shapes, in metres and radians. Uses no other package. */
package rosjava.ert.planning.geometry;
