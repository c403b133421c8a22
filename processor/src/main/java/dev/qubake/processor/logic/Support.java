package dev.qubake.processor.logic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lists the inputs on which a function is not 0, where its code spells out a few, as in {@code x ==
 * a || x == b}. It fixes one input bit after another, and drops each prefix that already forces the
 * result to 0. That solves no equations, so a hash stays a hash.
 */
public final class Support {
  private static final int MOST_PREFIXES = 1024;

  /** The gates that one search may evaluate, on 64 prefixes each. */
  private static final long WORK = 1L << 25;

  private final LogicFunction function;
  private final Graph graph;
  private final int[] gates;

  /** For each literal, the prefixes that force it to 1. */
  private final long[] forced;

  private Support(LogicFunction function) {
    this.function = function;
    graph = function.graph();
    boolean[] live = function.liveNodes();
    int count = 0;
    int[] nodes = new int[live.length];
    for (int node = graph.inputs() + 1; node < live.length; node++) {
      if (live[node]) {
        nodes[count++] = node;
      }
    }
    gates = Arrays.copyOf(nodes, count);
    forced = new long[2 * live.length];
    forced[Graph.TRUE] = -1;
  }

  /** Returns all inputs with a result other than 0, or null if they are many or not evident. */
  public static @Nullable List<BigInteger> of(LogicFunction function) {
    Support support = new Support(function);
    // Ranges show in the high bits first, and arithmetic in the low ones.
    List<BigInteger> inputs = support.search(true);
    return inputs != null ? inputs : support.search(false);
  }

  private @Nullable List<BigInteger> search(boolean highFirst) {
    int bits = graph.inputs();
    List<BigInteger> prefixes = List.of(BigInteger.ZERO);
    long work = 0;
    for (int fixed = 1; fixed <= bits; fixed++) {
      int from = highFirst ? bits - fixed : 0;
      List<BigInteger> longer = new ArrayList<>();
      for (BigInteger prefix : prefixes) {
        longer.add(prefix);
        longer.add(prefix.setBit(highFirst ? from : fixed - 1));
      }
      prefixes = new ArrayList<>();
      for (int start = 0; start < longer.size(); start += Long.SIZE) {
        List<BigInteger> batch = longer.subList(start, Math.min(longer.size(), start + Long.SIZE));
        long zero = forcingZero(batch, from, from + fixed);
        for (int i = 0; i < batch.size(); i++) {
          if ((zero >> i & 1) == 0) {
            prefixes.add(batch.get(i));
          }
        }
        work += gates.length + bits + (long) fixed * batch.size();
        if (prefixes.size() > MOST_PREFIXES || work > WORK) {
          return null;
        }
      }
    }
    return prefixes;
  }

  /** Returns a bit for each prefix, set if its bits in a range make every output 0. */
  private long forcingZero(List<BigInteger> prefixes, int from, int to) {
    for (int bit = 0; bit < graph.inputs(); bit++) {
      boolean known = from <= bit && bit < to;
      long ones = 0;
      for (int i = 0; known && i < prefixes.size(); i++) {
        ones |= prefixes.get(i).testBit(bit) ? 1L << i : 0;
      }
      forced[graph.input(bit)] = ones;
      forced[Graph.not(graph.input(bit))] = known ? ~ones : 0;
    }
    for (int node : gates) {
      long a = forced[graph.left(node)];
      long notA = forced[Graph.not(graph.left(node))];
      long b = forced[graph.right(node)];
      long notB = forced[Graph.not(graph.right(node))];
      boolean and = graph.isAnd(node);
      forced[2 * node] = and ? a & b : (a & notB) | (notA & b);
      forced[2 * node + 1] = and ? notA | notB : (a & b) | (notA & notB);
    }
    long zero = -1;
    for (int output : function.outputs()) {
      zero &= forced[Graph.not(output)];
    }
    return zero;
  }
}
