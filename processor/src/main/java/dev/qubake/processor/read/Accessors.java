package dev.qubake.processor.read;

import java.util.Set;
import javax.lang.model.SourceVersion;

/** Names the generated methods. */
final class Accessors {
  /** A static method without parameters cannot hide these methods of {@code Object}. */
  private static final Set<String> INHERITED =
      Set.of(
          "clone", "finalize", "getClass", "hashCode", "notify", "notifyAll", "toString", "wait");

  private Accessors() {}

  static String name(String member, Role role) {
    String name = isUpperSnake(member) ? camelCase(member) : member;
    if (role == Role.PHASE_ORACLE) {
      name += "Phase";
    }
    if (!SourceVersion.isIdentifier(name)) {
      name = "_" + name;
    }
    return SourceVersion.isKeyword(name) || INHERITED.contains(name) ? name + "_" : name;
  }

  private static boolean isUpperSnake(String name) {
    boolean upper = false;
    for (int c : name.codePoints().toArray()) {
      if (Character.isLowerCase(c)) {
        return false;
      }
      upper |= Character.isUpperCase(c);
    }
    return upper;
  }

  private static String camelCase(String name) {
    StringBuilder camel = new StringBuilder();
    boolean startsWord = false;
    for (int c : name.codePoints().toArray()) {
      if (c != '_') {
        camel.appendCodePoint(startsWord ? c : Character.toLowerCase(c));
      }
      startsWord = c == '_' && !camel.isEmpty();
    }
    return camel.toString();
  }
}
