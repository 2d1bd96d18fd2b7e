package rosjava.ert.ros.xmlrpc;

import java.util.List;

/** The triple that every ROS call returns: 1 success, 0 failure, -1 an error of the caller's. */
public record Reply(int code, String text, Object value) {
  /** A success that carries this value. */
  public static Reply of(Object value) {
    return new Reply(1, "", value);
  }

  /** The caller asked for something that is wrong or absent. */
  public static Reply error(String text) {
    return new Reply(-1, text, 0);
  }

  public boolean ok() {
    return code == 1;
  }

  List<Object> toList() {
    return List.of(code, text, value);
  }
}
