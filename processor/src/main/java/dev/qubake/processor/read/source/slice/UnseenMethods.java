package dev.qubake.processor.read.source.slice;

import dev.qubake.processor.bytecode.guard.JdkEffects;
import java.util.regex.Pattern;

/** What a method without source does to a value, going by its name. */
final class UnseenMethods {
  private static final Pattern SHOWS_ARGUMENT =
      Pattern.compile(
          "(assert|deep|print).*|append|debug|equals|error|format|formatted|hash|hashCode|info|join"
              + "|log|toString|trace|valueOf|warn");

  private static final Pattern READS_ARGUMENT =
      Pattern.compile(
          "(contains|copyOf).*|addAll|arraycopy|binarySearch|compare|max|min|mismatch|putAll|stream");

  private static final Pattern FILLS_ARGUMENT =
      Pattern.compile(
          "parallel(Sort|SetAll|Prefix)|nextBytes|read|readFully|toArray|sortDescending");

  private static final Pattern READS_RECEIVER =
      Pattern.compile("contains.*|equals|hashCode|indexOf|isEmpty|length|size|toString");

  private static final Pattern RETURNS_VIEW =
      Pattern.compile(
          "subList|iterator|listIterator|keySet|entrySet|values|(head|tail|sub)(Map|Set)|reversed");

  private static final Pattern RETURNS_ELEMENT = Pattern.compile("get.*|next|peek.*|orElse.*");

  private static final Pattern PASSES_ELEMENTS =
      Pattern.compile("clone|copyOf.*|stream|forEach|filter|skip|limit|sorted|toList");

  private UnseenMethods() {}

  /**
   * Returns whether a method surely changes one of its arguments.
   *
   * @param onClass whether it seems to be static
   */
  static boolean changesArgument(String name, int index, boolean onClass) {
    return index == 0
        ? (onClass && JdkEffects.changesFirstArgument(name))
            || FILLS_ARGUMENT.matcher(name).matches()
        : index == 2 && (name.equals("arraycopy") || name.equals("getChars"));
  }

  /** Returns whether a method surely leaves an argument, and all that is in it, as it was. */
  static boolean readsArgument(String name, DeclaredType type) {
    return SHOWS_ARGUMENT.matcher(name).matches()
        || (READS_ARGUMENT.matcher(name).matches() && type.holdsImmutables());
  }

  /**
   * Returns whether a method surely changes its receiver.
   *
   * @param discarded whether its result is unused, as it would not be if the receiver were
   *     immutable
   */
  static boolean changesReceiver(String name, DeclaredType type, boolean discarded) {
    // An iterator that was made from a collection still has the collection's type here.
    boolean iterates = name.equals("next") && type.isCollection() && !type.isIterator();
    return JdkEffects.isMutator(name)
        && !type.isArray()
        && !iterates
        && (discarded || type.isContainer());
  }

  /** Returns whether a collection's method itself changes nothing. Its result is followed. */
  static boolean readsReceiver(String name, DeclaredType type) {
    return type.isCollection()
        && (READS_RECEIVER.matcher(name).matches()
            || returnsView(name)
            || returnsElement(name)
            || (passesElements(name) && type.holdsImmutables()));
  }

  static boolean returnsView(String name) {
    return RETURNS_VIEW.matcher(name).matches();
  }

  static boolean returnsElement(String name) {
    return RETURNS_ELEMENT.matcher(name).matches();
  }

  /** Returns whether a method hands on the same elements in another array, list or stream. */
  static boolean passesElements(String name) {
    return PASSES_ELEMENTS.matcher(name).matches();
  }
}
