/**
 * Messages as YAML text, driven by their definitions. The only package of this module that uses
 * SnakeYAML or files.
 */
package rosjava.ert.messages.yaml;
