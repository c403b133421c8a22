package dev.qubake.processor.synthesize.table;

import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.construct.Cost;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Adds sums of source qubits to target qubits with CNOTs alone, by the method of the four Russians
 * in place.
 *
 * <p>Sources are taken in groups of g. Each sum within a group is formed once, in Gray-code order
 * on its highest source, and copied to the targets that want it. For t targets that is about (2^g +
 * t) / g CNOTs a source, not t / 2.
 */
final class LinearAdder {
  private final CircuitBuilder builder;
  private final int[] sources;
  private final int[] targets;
  private final BitSet[] sums;

  private LinearAdder(CircuitBuilder builder, int[] sources, int[] targets, BitSet[] sums) {
    this.builder = builder;
    this.sources = sources;
    this.targets = targets;
    this.sums = sums;
  }

  /** Adds to each target the sources at the positions of its sum. No qubit may be both. */
  static void add(CircuitBuilder builder, int[] sources, int[] targets, BitSet[] sums, Cost goal) {
    int group = 1;
    while (perSource(group + 1, targets.length) < perSource(group, targets.length)) {
      group++;
    }
    long plain = Arrays.stream(sums).mapToLong(BitSet::cardinality).sum();
    // Single sources meet the targets in one order, so they overlap like a pipeline.
    if (goal == Cost.DEPTH || plain <= perSource(group, targets.length) * sources.length) {
      group = 1;
    }
    LinearAdder adder = new LinearAdder(builder, sources, targets, sums);
    for (int first = 0; first < sources.length; first += group) {
      adder.addGroup(first, Math.min(group, sources.length - first));
    }
  }

  /** Returns the CNOTs that one source takes when sums are random. */
  static double perSource(int targets) {
    double best = perSource(1, targets);
    for (int group = 2; 1 << group <= 2 * targets; group++) {
      best = Math.min(best, perSource(group, targets));
    }
    return best;
  }

  private static double perSource(int group, int targets) {
    return ((1 << group) - 2 + targets * (1 - 1.0 / (1 << group))) / group;
  }

  private void addGroup(int first, int size) {
    // Targets that want the same sum are chained; both arrays hold a target's position plus one.
    int[] heads = new int[1 << size];
    int[] next = new int[targets.length];
    for (int t = targets.length - 1; t >= 0; t--) {
      int pattern = 0;
      for (int i = 0; i < size; i++) {
        pattern |= sums[t].get(first + i) ? 1 << i : 0;
      }
      next[t] = heads[pattern];
      heads[pattern] = t + 1;
    }
    for (int top = 0; top < size; top++) {
      int held = 0;
      for (int step = 0; step < 1 << top; step++) {
        int lower = step ^ (step >>> 1);
        for (int t = heads[(1 << top) | lower]; t != 0; t = next[t - 1]) {
          fold(first, held ^ lower, top);
          held = lower;
          builder.cnot(sources[first + top], targets[t - 1]);
        }
      }
      fold(first, held, top);
    }
  }

  private void fold(int first, int mask, int top) {
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      builder.cnot(sources[first + Integer.numberOfTrailingZeros(rest)], sources[first + top]);
    }
  }
}
