package dev.qubake.processor.logic;

import dev.qubake.processor.model.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded random functions, for tests of the stages that take any graph. */
public final class RandomFunctions {
  private RandomFunctions() {}

  /** Returns gates that mostly read recent ones, so that paths reconverge. */
  public static LogicFunction gates(Random random, int inputs, int gates, int outputs) {
    Graph graph = new Graph(inputs, Limits.DEFAULT);
    List<Integer> pool = new ArrayList<>(List.of(Graph.FALSE));
    IntStream.range(0, inputs).forEach(i -> pool.add(graph.input(i)));
    for (int i = 0; i < gates; i++) {
      int a = pick(pool, random) ^ random.nextInt(2);
      int b = pick(pool, random) ^ random.nextInt(2);
      pool.add(random.nextInt(5) < 2 ? graph.and(a, b) : graph.xor(a, b));
    }
    int[] results = new int[outputs];
    Arrays.setAll(results, i -> pick(pool, random) ^ random.nextInt(2));
    return new LogicFunction(graph, results);
  }

  /** Returns a straight-line program that updates three words and gives all of them. */
  public static LogicFunction program(Random random, int width, int steps, boolean reversible) {
    Words words = new Words(new Graph(3 * width, Limits.DEFAULT));
    int[][] state = new int[3][];
    Arrays.setAll(state, i -> words.input(i * width, width));
    for (int step = 0; step < steps; step++) {
      int target = random.nextInt(3);
      int[] a = state[reversible ? (target + 1) % 3 : random.nextInt(3)];
      int[] b = state[reversible ? (target + 2) % 3 : random.nextInt(3)];
      int[] value = expression(words, a, b, random);
      state[target] =
          switch (random.nextInt(reversible ? 5 : 8)) {
            case 0, 1 -> words.add(state[target], value);
            case 2 -> words.subtract(state[target], value);
            case 3 -> words.xor(state[target], value);
            case 4 -> Words.rotateLeft(Words.not(state[target]), random.nextInt(width));
            case 5 -> value;
            case 6 -> narrowSum(words, a, b, random);
            default -> words.choose(a[0], words.add(b, Words.constant(step - 3, width)), b);
          };
    }
    return new LogicFunction(
        words.graph(), Arrays.stream(state).flatMapToInt(Arrays::stream).toArray());
  }

  /** Counts and adds a few bits, dropping the high ones on the way: at times too many. */
  private static int[] narrowSum(Words words, int[] a, int[] b, Random random) {
    int[] sum = Words.zeroExtend(Words.zeroExtend(a, 1), a.length);
    for (int i = 0; i < b.length; i++) {
      int[] next = words.add(sum, Words.constant(1 + random.nextInt(2), a.length));
      int bits = 1 + i / 2 + random.nextInt(3);
      sum = words.choose(b[i], Words.zeroExtend(Words.zeroExtend(next, bits), a.length), sum);
    }
    return sum;
  }

  private static int[] expression(Words words, int[] a, int[] b, Random random) {
    int width = a.length;
    return switch (random.nextInt(12)) {
      case 0 -> Words.constant(random.nextLong(), width);
      case 1 -> words.and(a, Words.rotateLeft(b, 1));
      case 2 -> words.add(a, b);
      case 3 -> words.multiply(a, b);
      case 4 -> Words.shiftRight(a, random.nextInt(width));
      case 5 -> Words.shiftLeft(a, random.nextInt(width));
      case 6 -> Words.zeroExtend(new int[] {words.lessThan(a, b)}, width);
      case 7 -> words.xor(a, Words.shiftRightUnsigned(words.negate(b), 2));
      case 8 -> words.bitCount(a);
      case 9 -> words.subtract(Words.constant(random.nextLong(), width), a);
      default -> a;
    };
  }

  private static int pick(List<Integer> pool, Random random) {
    int range = random.nextInt(4) == 0 ? pool.size() : Math.min(pool.size(), 6);
    return pool.get(pool.size() - 1 - random.nextInt(range));
  }
}
