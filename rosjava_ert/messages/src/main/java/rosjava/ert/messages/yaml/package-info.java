/**
 * Messages as YAML text, driven by their definitions. The only package of this module that uses
 * SnakeYAML; it opens no file.
 */
package rosjava.ert.messages.yaml;
