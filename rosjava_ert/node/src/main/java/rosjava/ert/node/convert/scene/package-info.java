/** The planning scene as MoveIt's clients see it, and the messages that read and edit it. */
package rosjava.ert.node.convert.scene;
