package rosjava.ert.generator;

import java.util.List;
import java.util.Map;

/**
 * A message, or one part of a service or an action.
 *
 * @param name such as {@code std_srvs/SetBoolRequest}
 * @param javaName the record's qualified name
 * @param members those of every distribution, in wire order
 * @param adapters static methods that rewrite a value before it is sent in a distribution's layout
 */
record Message(
    String name, String javaName, List<Member> members, Map<Distribution, String> adapters) {

  String simpleJavaName() {
    return javaName.substring(javaName.lastIndexOf('.') + 1);
  }

  List<Member> constants() {
    return members.stream().filter(Member::isConstant).toList();
  }

  List<Member> fields() {
    return members.stream().filter(member -> !member.isConstant()).toList();
  }

  /** The same message with only the members that a distribution has. */
  Message in(Distribution distribution) {
    List<Member> kept =
        members.stream().filter(member -> member.distributions().contains(distribution)).toList();
    return new Message(name, javaName, kept, adapters);
  }
}
