package dev.qubake.processor.logic.sat;

import dev.qubake.processor.logic.Graph;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;

/** The value of every node of a growing graph on a few hundred seeded inputs. */
final class Samples {
  private static final int BIASED = 0;
  private static final int UNIFORM = 1;
  private static final int LEARNED = 2;
  private static final int LANES_PER_LESSON = 8;

  private final Graph graph;
  private final SplittableRandom random = new SplittableRandom(1);
  private final long[][] words;
  private final int[] evaluated;
  private int lessons;

  Samples(Graph graph) {
    this.graph = graph;
    this.words = new long[LEARNED + 1][graph.inputs() + 1];
    this.evaluated = new int[words.length];
    Arrays.fill(evaluated, graph.inputs() + 1);
    long runs = 0;
    for (int node = 1; node <= graph.inputs(); node++) {
      long rare = random.longs(3).reduce(-1, (a, b) -> a & b);
      // Lanes 0 and 1 are all zeros and all ones; the rest are sparse, dense, or made of long runs.
      runs ^= rare;
      words[BIASED][node] =
          2 | (rare & 0xFFFCL) | (~rare & 0xFFFF0000L) | (runs & 0xFFFFFFFF00000000L);
      words[UNIFORM][node] = random.nextLong();
      words[LEARNED][node] = random.nextLong();
    }
  }

  /** Tells whether some sample makes the literal true. */
  boolean satisfies(int literal) {
    return value(BIASED, literal) != 0
        || value(UNIFORM, literal) != 0
        || value(LEARNED, literal) != 0;
  }

  Optional<BigInteger> witness(int literal) {
    for (int word = 0; word < words.length; word++) {
      long hits = value(word, literal);
      if (hits != 0) {
        BigInteger input = BigInteger.ZERO;
        for (int i = 0; i < graph.inputs(); i++) {
          input = (words[word][i + 1] & Long.lowestOneBit(hits)) == 0 ? input : input.setBit(i);
        }
        return Optional.of(input);
      }
    }
    return Optional.empty();
  }

  /** Returns the literal's value on the sample of all zeros. */
  boolean atZero(int literal) {
    return (value(BIASED, literal) & 1) != 0;
  }

  /** Returns a hash that equal functions share, and that {@link #learn} does not change. */
  long fingerprint(int literal) {
    return value(BIASED, literal) * 0x9E3779B97F4A7C15L + value(UNIFORM, literal);
  }

  /** Adds a hard-won input and some neighbours, which often answer the next question too. */
  void learn(BigInteger input) {
    int first = (lessons++ * LANES_PER_LESSON) % Long.SIZE;
    long lanes = ((1L << LANES_PER_LESSON) - 1) << first;
    long[] values = words[LEARNED];
    for (int i = 0; i < graph.inputs(); i++) {
      values[i + 1] = input.testBit(i) ? values[i + 1] | lanes : values[i + 1] & ~lanes;
    }
    for (int lane = 1; lane < LANES_PER_LESSON; lane++) {
      values[1 + random.nextInt(graph.inputs())] ^= 1L << (first + lane);
    }
    evaluated[LEARNED] = graph.inputs() + 1;
  }

  private long value(int word, int literal) {
    int wanted = Graph.node(literal);
    if (wanted >= words[word].length) {
      words[word] = Arrays.copyOf(words[word], wanted + wanted / 2 + 1);
    }
    long[] values = words[word];
    for (; evaluated[word] <= wanted; evaluated[word]++) {
      int node = evaluated[word];
      long left = read(values, graph.left(node));
      long right = read(values, graph.right(node));
      values[node] = graph.isAnd(node) ? left & right : left ^ right;
    }
    return read(values, literal);
  }

  private static long read(long[] values, int literal) {
    return values[Graph.node(literal)] ^ -(literal & 1);
  }
}
