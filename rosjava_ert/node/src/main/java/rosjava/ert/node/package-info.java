/**
 * The {@code move_group} node: reads its configuration and puts its parts together. Leaves logging,
 * signals and the process's end to whoever embeds it.
 */
package rosjava.ert.node;
