/** Messages as YAML text, driven by their definitions. It opens no file. */
package rosjava.ert.messages.yaml;
