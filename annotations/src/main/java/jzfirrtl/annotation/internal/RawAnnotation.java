package jzfirrtl.annotation.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Location;

/**
 * An annotation as JSON has it, before its target is looked up.
 *
 * @param target "" if it has none
 */
record RawAnnotation(
    String className, String target, Map<String, Object> members, Location location) {

  RawAnnotation as(String otherClass, Map<String, Object> otherMembers) {
    return new RawAnnotation(otherClass, target, otherMembers, location);
  }

  /** Throws unless the target is a string or absent; only an unknown class may have another. */
  void checkTarget() {
    if (members.containsKey("target")) {
      throw wrongMember("target", "a string");
    }
  }

  /** Returns a member that must be a string. */
  String text(String member) {
    if (members.get(member) instanceof String text) {
      return text;
    }
    throw wrongMember(member, "a string");
  }

  DiagnosticException wrongMember(String member, String wanted) {
    return AnnotationRule.ANNOTATION_MEMBER.fault(shortName(), member, wanted);
  }

  String shortName() {
    return className.substring(className.lastIndexOf('.') + 1);
  }

  /** Returns members that keep their order, from names and values in turn. */
  static Map<String, Object> members(String... namesAndValues) {
    Map<String, Object> members = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      members.put(namesAndValues[i], namesAndValues[i + 1]);
    }
    return Collections.unmodifiableMap(members);
  }
}
