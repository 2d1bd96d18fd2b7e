/**
 * Internal. Lightning and Thunder, which the paper compares with. A request reaches them only by
 * naming them.
 */
package rosjava.ert.planning.search.rivals;
