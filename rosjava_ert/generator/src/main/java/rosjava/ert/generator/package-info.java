/**
 * Reads {@code .fields} files and writes Java records and codecs. Runs only during the build. Uses
 * the JDK alone; the code that it writes uses {@code rosjava.ert.ros.message}.
 */
package rosjava.ert.generator;
