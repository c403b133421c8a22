package dev.qubake.processor.logic.execute;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Writes random methods that always end, mixing wide values with narrow ones. */
final class RandomMethods {
  private static final List<String> CONSTANTS =
      List.of(
          "0",
          "1",
          "2",
          "3",
          "7",
          "10",
          "31",
          "32",
          "255",
          "1000",
          "(-1)",
          "(-5)",
          "(-128)",
          "65536",
          "Integer.MIN_VALUE",
          "Integer.MAX_VALUE");

  /**
   * #I is an int expression, #J a long one, #Z a condition, #K a constant, #V a variable, #S a
   * statement.
   */
  private static final List<String> INTS =
      List.of(
          "(#I + #I)",
          "(#I - #I)",
          "(#I * #K)",
          "((byte) #I * (#I & 15))",
          "(#I & #I)",
          "(#I | #I)",
          "(#I ^ #I)",
          "(#I << #K)",
          "(#I >> #K)",
          "(#I >>> #K)",
          "(#I << #I)",
          "(#I >> #I)",
          "(#I >>> #I)",
          "(-#I)",
          "(~#I)",
          "((byte) #I)",
          "((short) #I)",
          "((int) (char) #I)",
          "((int) #J)",
          "(#Z ? #I : #I)",
          "(#Z ? #K : #K)",
          "(#I / (#K | 1))",
          "(#I % (#K | 2))",
          "((short) #I / ((byte) #I | 1))",
          "((byte) #I % (#I & 7 | 8))",
          "Math.min(#I, #I)",
          "Math.max(#I, #I)",
          "Math.abs(#I)",
          "Math.floorMod(#I, #K | 1)",
          "Math.floorDiv((byte) #I, #K | 4)",
          "Integer.bitCount(#I)",
          "Long.numberOfLeadingZeros(#J)",
          "Integer.compare(#I, #I)",
          "Integer.remainderUnsigned(#I, #K | 1)",
          "array[#I & 3]",
          "TABLE[#I & 7]",
          "cell.value",
          "pair.left()",
          "pair.right()",
          "helper(#I, #I)");

  private static final List<String> LONGS =
      List.of(
          "((long) #I)",
          "(#J + #J)",
          "(#J - #I)",
          "(#J ^ #J)",
          "(#J & #I)",
          "(#J << #K)",
          "(#J >> #I)",
          "(#J >>> #K)",
          "(-#J)",
          "(#J * #K)",
          "(#J / 8)",
          "((long) (byte) #J % (#K | 1))",
          "(#Z ? #J : Long.MIN_VALUE)",
          "(#Z ? Long.MAX_VALUE : #J)",
          "Math.abs(#J)",
          "Integer.toUnsignedLong(#I)");

  private static final List<String> CONDITIONS =
      List.of(
          "(#I < #I)",
          "(#V <= #I)",
          "(#V > #K)",
          "(#V >= #V)",
          "(#V < #K)",
          "(#V == #I)",
          "(#V != #K)",
          "(#J > #J)",
          "(w <= #J)",
          "(w < #K)",
          "((#I & 1) == 0)",
          "(#Z && #Z)",
          "(#Z || #Z)",
          "(!#Z)",
          "(#Z ^ #Z)",
          "(Integer.compareUnsigned(#I, #I) < 0)",
          "(cell == other)",
          "(pair == first)");

  private static final List<String> SIMPLE =
      List.of(
          "#V = #I;",
          "#V += #I;",
          "#V ^= #I;",
          "#V = #K;",
          "#V++;",
          "w = #J;",
          "array[#I & 3] = #I;",
          "array[1] -= #I;",
          "cell.value = #I;",
          "other.value++;",
          "cell = other;",
          "cell = new Cell();",
          "array = array.clone();",
          "array = spare;",
          "pair = new Pair(#I, #I);",
          "if (#Z) return #J;");

  private static final List<String> COMPOUND =
      List.of(
          "if (#Z) { #S }",
          "if (#Z) { #S #S } else { #S }",
          "if (#Z) { #S } else if (#Z) { #S } else { #S }",
          "switch (#I) { case 0: #S case 1: #S break; case 3: case -5: #S break; default: #S }",
          "for (int @ = 0; @ < 3; @++) { #S if (#Z) break; #V += @; }",
          "for (int @ = #I & 3; @ > 0; @--) { if (#Z) continue; #S }",
          "{ int @ = #I & 7; do { #S @ >>= 1; } while (@ != 0 && #Z); }",
          "try { #S #V = (byte) #I / (#I & 3); #S } catch (ArithmeticException @) { #S }",
          "try { #V = array[#I]; } catch (RuntimeException @) { #S } finally { #V--; }",
          "try { if (#Z) fail(cell, #I); #S } catch (IllegalStateException @) { #S }");

  private static final String CLASS =
      """
      import dev.qubake.annotation.Bits;
      public class Generated {
        static final int[] TABLE = {3, -1, 4, 1, 500, 9, 2, 6};
        static class Cell { int value; }
        record Pair(int left, int right) {}
        static int helper(int a, int b) { if (a < b) return a + 1; return b == 0 ? 7 : a ^ b; }
        static void fail(Cell cell, int a) { cell.value++; if (a > 2) throw new IllegalStateException("" + a); }
      %s}
      """;

  private static final String WIDE = "(int a, byte p, @Bits(3) int c, long w) { int b = p;";
  private static final String NARROW =
      "(@Bits(3) int a, @Bits(3) int p, @Bits(2) int c) { int b = p - 4; long w = a - c;";

  /** Statements that fail on some inputs, or on none. */
  private static final List<String> RISKY =
      List.of(
          "if (#Z && #Z) #V = TABLE[#I];",
          "if (#Z) #V /= #I;",
          "if (#Z && #Z) fail(cell, #I);",
          "if (#Z) array[#I % 5] = 1;",
          "if (#Z && #Z && #Z) cell = null;",
          "if (#Z) #V = Math.addExact(#I, #I);",
          "if (#Z) #V = new int[#I % 9].length;");

  private static final String METHOD =
      """
        public static long m%s%s
          int d = 2; int[] array = {a, 1, b, c}, spare = new int[4];
          Cell cell = new Cell(), other = new Cell(); Pair first = new Pair(a, 4), pair = first;
          %s
          return w ^ a ^ (long) b << 32 ^ c << 3 ^ d << 7 ^ array[0] ^ array[1] << 1 ^ array[3] << 2
              ^ spare[2] << 9 ^ cell.value << 4 ^ other.value << 5 ^ pair.right() << 6;
        }
      """;

  private final Random random;
  private int names;

  private RandomMethods(long seed) {
    random = new Random(seed);
  }

  /** Returns the source of the class Generated. Risky methods have 8 input bits, and may throw. */
  static String source(long seed, int methods, boolean risky) {
    RandomMethods generator = new RandomMethods(seed);
    return CLASS.formatted(
        IntStream.range(0, methods)
            .mapToObj(
                i ->
                    METHOD.formatted(
                        i,
                        risky ? NARROW : WIDE,
                        generator.fill(risky ? "#S #S #R #S #S" : "#S #S #S #S", 3, 0)))
            .collect(joining()));
  }

  private String fill(String template, int nesting, int depth) {
    String named = template.replace("@", "v" + names++);
    return Pattern.compile("#(.)")
        .matcher(named)
        .replaceAll(hole -> part(hole.group(1), nesting, depth));
  }

  private String part(String kind, int nesting, int depth) {
    boolean leaf = depth >= 3 || random.nextInt(3) == 0;
    return switch (kind) {
      case "S" ->
          fill(pick(nesting > 0 && random.nextBoolean() ? COMPOUND : SIMPLE), nesting - 1, 0);
      case "I" ->
          leaf ? part(random.nextInt(4) == 0 ? "K" : "V", 0, 0) : fill(pick(INTS), 0, depth + 1);
      case "J" -> leaf ? "w" : fill(pick(LONGS), 0, depth + 1);
      case "Z" -> fill(depth >= 3 ? "(#V < #K)" : pick(CONDITIONS), 0, depth + 1);
      case "R" -> fill(pick(RISKY), 0, 0);
      case "K" -> pick(CONSTANTS);
      default -> pick(List.of("a", "b", "c", "d"));
    };
  }

  private String pick(List<String> options) {
    return options.get(random.nextInt(options.size()));
  }
}
