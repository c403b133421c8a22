package dev.qubake.processor.logic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.processor.model.Limits;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class WordsTest {
  interface Builder {
    int[] build(Words words, int[] a, int[] b);
  }

  record Operation(String name, Builder builder, IntBinaryOperator jvm) {
    @Override
    public String toString() {
      return name;
    }
  }

  static List<Operation> operations() {
    return List.of(
        new Operation("add", Words::add, Integer::sum),
        new Operation("subtract", Words::subtract, (a, b) -> a - b),
        new Operation("negate", (w, a, b) -> w.negate(a), (a, b) -> -a),
        new Operation("abs", (w, a, b) -> w.abs(a), (a, b) -> Math.abs(a)),
        new Operation("multiply", Words::multiply, (a, b) -> a * b),
        new Operation("square", (w, a, b) -> w.multiply(a, a), (a, b) -> a * a),
        new Operation("high", Words::multiplyHigh, (a, b) -> (int) (((long) a * b) >> 32)),
        new Operation(
            "highUnsigned",
            Words::multiplyHighUnsigned,
            (a, b) -> (int) ((Integer.toUnsignedLong(a) * Integer.toUnsignedLong(b)) >> 32)),
        new Operation("divide", Words::divide, (a, b) -> a / b),
        new Operation("remainder", Words::remainder, (a, b) -> a % b),
        new Operation("divideUnsigned", Words::divideUnsigned, Integer::divideUnsigned),
        new Operation("remainderUnsigned", Words::remainderUnsigned, Integer::remainderUnsigned),
        new Operation("floorDiv", Words::floorDiv, Math::floorDiv),
        new Operation("floorMod", Words::floorMod, Math::floorMod),
        new Operation("equal", (w, a, b) -> new int[] {w.equal(a, b)}, (a, b) -> a == b ? 1 : 0),
        new Operation("less", (w, a, b) -> new int[] {w.lessThan(a, b)}, (a, b) -> a < b ? 1 : 0),
        new Operation(
            "lessUnsigned",
            (w, a, b) -> new int[] {w.lessThanUnsigned(a, b)},
            (a, b) -> Integer.compareUnsigned(a, b) < 0 ? 1 : 0),
        new Operation(
            "conditionalStep",
            (w, a, b) -> w.choose(b[0], w.subtract(a, Words.constant(77, 32)), a),
            (a, b) -> (b & 1) != 0 ? a - 77 : a),
        new Operation(
            "conditionalShortStep",
            (w, a, b) ->
                w.choose(b[0], a, w.and(w.add(a, Words.constant(5, 32)), Words.constant(255, 32))),
            (a, b) -> (b & 1) != 0 ? a : (a + 5) & 255),
        new Operation("min", Words::min, Math::min),
        new Operation("max", Words::max, Math::max),
        new Operation("<<", (w, a, b) -> w.shiftLeft(a, b), (a, b) -> a << b),
        new Operation(">>", (w, a, b) -> w.shiftRight(a, b), (a, b) -> a >> b),
        new Operation(">>>", (w, a, b) -> w.shiftRightUnsigned(a, b), (a, b) -> a >>> b),
        new Operation("rotateLeft", (w, a, b) -> w.rotateLeft(a, b), Integer::rotateLeft),
        new Operation("rotateRight", Words::rotateRight, Integer::rotateRight),
        new Operation("bitCount", (w, a, b) -> w.bitCount(a), (a, b) -> Integer.bitCount(a)),
        new Operation(
            "leading", (w, a, b) -> w.leadingZeros(a), (a, b) -> Integer.numberOfLeadingZeros(a)),
        new Operation(
            "trailing",
            (w, a, b) -> w.trailingZeros(a),
            (a, b) -> Integer.numberOfTrailingZeros(a)));
  }

  @ParameterizedTest
  @MethodSource("operations")
  void agreesWithTheJvmOnOperandsOfEveryShape(Operation operation) {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      Graph graph = new Graph(64, Limits.DEFAULT);
      Words words = new Words(graph);
      int[] a = shaped(words.input(0, 32), random);
      int[] b = shaped(words.input(trial % 10 == 0 ? 0 : 32, 32), random);
      long[] inputs = new long[64];
      for (int i = 0; i < inputs.length; i++) {
        // The low lanes hold extremes and short values, which random bits would miss.
        inputs[i] = random.nextLong() << 8 | (i % 32 == 31 ? 0x0C : 0) | (i < 32 ? 0x12 : 0x26);
        inputs[i] &= i % 32 > 5 ? ~0xFF00L : -1;
      }
      long[] left = new LogicFunction(graph, a).evaluate(inputs);
      long[] right = new LogicFunction(graph, b).evaluate(inputs);
      long[] results =
          new LogicFunction(graph, operation.builder.build(words, a, b)).evaluate(inputs);
      for (int lane = 0; lane < 64; lane++) {
        int x = lane(left, lane);
        int y = lane(right, lane);
        if (y != 0 || !operation.name.matches("divide.*|remainder.*|floor.*")) {
          assertThat(lane(results, lane))
              .as("%s, %s", x, y)
              .isEqualTo(operation.jvm.applyAsInt(x, y));
        }
      }
    }
  }

  @Test
  void costsNoMoreThanTheBestKnownCircuits() {
    assertThat(ands(64, Words::add)).isEqualTo(63);
    assertThat(ands(64, Words::subtract)).isEqualTo(63);
    assertThat(ands(64, (w, a, b) -> new int[] {w.isZero(a)})).isEqualTo(63);
    assertThat(ands(32, (w, a, b) -> new int[] {w.lessThan(a, b)})).isEqualTo(32);
    assertThat(ands(32, (w, a, b) -> w.bitCount(a))).isEqualTo(31);
    assertThat(ands(64, Words::multiply)).isLessThanOrEqualTo(2_210);
    assertThat(ands(64, Words::divideUnsigned)).isLessThanOrEqualTo(2_210);
  }

  @Test
  void narrowValuesInWideWordsAreCheap() {
    assertThat(ands(8, (w, a, b) -> w.add(Words.signExtend(a, 64), Words.signExtend(b, 64))))
        .isEqualTo(8);
    assertThat(ands(8, (w, a, b) -> w.multiply(Words.zeroExtend(a, 64), Words.zeroExtend(b, 64))))
        .isLessThan(100);
    assertThat(ands(32, (w, a, b) -> w.divideUnsigned(a, Words.constant(10, 32)))).isLessThan(64);
  }

  private static int ands(int width, Builder builder) {
    Words words = new Words(new Graph(2 * width, Limits.DEFAULT));
    int[] result = builder.build(words, words.input(0, width), words.input(width, width));
    return new LogicFunction(words.graph(), result).ands();
  }

  private static int[] shaped(int[] word, Random random) {
    int bits = 1 + random.nextInt(32);
    return switch (random.nextInt(8)) {
      case 0 -> Words.zeroExtend(Words.zeroExtend(word, bits), 32);
      case 1 -> Words.signExtend(Words.zeroExtend(word, bits), 32);
      case 2 -> Words.constant(random.nextInt() >> (bits - 1), 32);
      case 3 -> Words.constant(BigInteger.ONE.shiftLeft(bits - 1), 32);
      case 4 -> Words.not(Words.shiftLeft(word, bits - 1));
      case 5 -> {
        for (int i = 0; i < 32; i++) {
          word[i] = random.nextBoolean() ? word[i] : random.nextInt(2);
        }
        yield word;
      }
      default -> word;
    };
  }

  private static int lane(long[] bits, int lane) {
    int value = 0;
    for (int i = 0; i < bits.length; i++) {
      value |= (int) (bits[i] >>> lane & 1) << i;
    }
    return value;
  }
}
