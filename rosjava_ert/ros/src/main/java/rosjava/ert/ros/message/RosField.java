package rosjava.ert.ros.message;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** How a component of a generated record is declared in its ROS definition. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface RosField {
  /** The type of the field or, for an array, of its elements. */
  String type();

  String name();

  /** Whether only older distributions have the field. */
  boolean retired() default false;
}
