package dev.qubake.processor.bytecode.guard;

import java.util.List;
import java.util.Set;

/** What the JDK's pure methods do to their operands, known by name. */
public final class JdkEffects {
  private static final List<String> MUTATOR_PREFIXES =
      List.of(
          ("add append compareAnd compute delete getAnd insert next offer poll put read remove "
                  + "replace set update write")
              .split(" "));

  private static final Set<String> MUTATORS =
      words(
          """
          accumulateAndGet and andNot clear compact decrement decrementAndGet digest doFinal doubles
          find flip increment incrementAndGet init ints lazySet longs mark merge or pop previous
          push reset retainAll reverse rewind skip sort split xor""");

  private static final Set<String> CHANGE_FIRST_ARGUMENT =
      words("addAll copy fill replaceAll reverse rotate setAll shuffle sort swap");

  private static final Set<String> IMMUTABLE =
      words("java/lang/String java/math/BigDecimal java/math/BigInteger java/util/regex/Pattern");

  /** These take a time that does not grow with the receiver's size. */
  private static final Set<String> QUICK =
      words(
          """
          add addFirst addLast append bitLength ceiling ceilingKey charAt codePointAt compute
          computeIfAbsent computeIfPresent containsKey entrySet first firstKey flip floor floorKey get
          getChar getClass getFirst getInt getLast getLong getOrDefault getShort intValue isEmpty
          iterator keySet last lastKey length longValue merge nextClearBit nextSetBit offer offerFirst
          offerLast peek peekFirst peekLast poll pollFirst pollLast pop position push put putChar
          putIfAbsent putInt putLong putShort removeFirst removeLast set setCharAt signum size subList
          testBit values""");

  private static final Set<String> GROWING =
      words(
          """
          add addFirst addLast compute computeIfAbsent merge offer offerFirst offerLast push put
          putIfAbsent""");

  private static final Set<String> ITERATING =
      words("entrySet forEach iterator keySet spliterator stream toArray toString values");

  private static final Set<String> BLIND_TO_ORDER =
      words(
          """
          contains containsAll disjoint equals frequency isNull max min nonNull removeAll
          requireNonNull retainAll""");

  private JdkEffects() {}

  private static Set<String> words(String text) {
    return Set.of(text.split("\\s+"));
  }

  /** Returns whether an instance method of this name changes a mutable receiver. */
  public static boolean isMutator(String name) {
    return MUTATORS.contains(name)
        || MUTATOR_PREFIXES.stream()
            .anyMatch(
                prefix ->
                    name.startsWith(prefix)
                        && (name.length() == prefix.length()
                            || Character.isUpperCase(name.charAt(prefix.length()))));
  }

  /** Returns whether a static method of Arrays or Collections changes its first argument. */
  public static boolean changesFirstArgument(String name) {
    return CHANGE_FIRST_ARGUMENT.contains(name);
  }

  /** Returns whether an instance method of a JDK class changes its receiver. */
  public static boolean changesReceiver(String owner, String name) {
    return isMutator(name)
        && !IMMUTABLE.contains(owner)
        && !owner.startsWith("java/time/")
        && !owner.startsWith("java/util/Optional")
        && !owner.startsWith("java/util/function/");
  }

  /** Returns the index of the argument that a call changes, or -1. */
  static int changedArgument(String owner, String name, String descriptor) {
    if (owner.equals("java/util/Arrays") || owner.equals("java/util/Collections")) {
      return changesFirstArgument(name) ? 0 : -1;
    }
    return switch (name) {
      case "arraycopy", "getChars" -> 2;
      case "nextBytes", "get", "read", "readFully" -> descriptor.startsWith("([") ? 0 : -1;
      default -> -1;
    };
  }

  /** Returns the steps that a call takes even on small operands. */
  static int fixedSteps(String owner, String name) {
    if (name.matches("format|formatted|getInstance|compile|matches|replaceAll|split")) {
      return 500;
    }
    if (name.matches("digest|doFinal")) {
      return 300;
    }
    return owner.matches("java/(util/stream|util/regex|time|security)/.*|.*Math") ? 40 : 10;
  }

  static boolean scansReceiver(String owner, String name, String descriptor) {
    if (owner.startsWith("java/math/")) {
      return name.equals("add") || !QUICK.contains(name);
    }
    if (owner.endsWith("List")) {
      // Inserting shifts the rest.
      return !QUICK.contains(name) || (descriptor.startsWith("(I") && name.equals("add"));
    }
    boolean keyed = owner.endsWith("Set") || owner.endsWith("Map");
    return !QUICK.contains(name)
        && !(keyed && name.matches("contains|remove|clear") && !descriptor.startsWith("()"))
        && !(name.equals("remove") && descriptor.startsWith("()"))
        && !name.equals("substring");
  }

  static boolean scansArguments(String name) {
    return name.equals("append")
        || !(QUICK.contains(name)
            || name.matches("arraycopy|binarySearch|copyOfRange|requireNonNull|swap|wrap"));
  }

  /** Returns whether a call may add one element to a collection. */
  static boolean grows(String owner, String name) {
    return GROWING.contains(name) && owner.startsWith("java/util/") && !owner.contains("/atomic/");
  }

  static boolean iteratesReceiver(String name) {
    return ITERATING.contains(name);
  }

  /** Returns whether the order of a collection passed as an argument can show in the result. */
  static boolean iteratesArguments(String owner, String name, String descriptor) {
    // Of elements that a comparator ties, max and min return the first.
    return (!BLIND_TO_ORDER.contains(name) || descriptor.contains("/Comparator;"))
        && !owner.matches("java/util/(Tree|Enum|Sorted|Navigable)(Set|Map)")
        && !(name.equals("copyOf") && !descriptor.endsWith("List;"));
  }
}
