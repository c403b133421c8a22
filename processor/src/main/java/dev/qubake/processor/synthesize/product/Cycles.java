package dev.qubake.processor.synthesize.product;

import dev.qubake.processor.spec.Swap;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;

/** Permutations in the form that {@link dev.qubake.construct.Transpositions#cycles} takes. */
final class Cycles {
  private Cycles() {}

  static List<List<BigInteger>> of(List<Swap> swaps) {
    return swaps.stream().map(swap -> List.of(swap.a(), swap.b())).toList();
  }

  /** Returns the disjoint cycles of the moved points, in the order of their smallest states. */
  static List<List<BigInteger>> of(SortedMap<BigInteger, BigInteger> moved) {
    List<List<BigInteger>> cycles = new ArrayList<>();
    Set<BigInteger> seen = new HashSet<>();
    for (BigInteger first : moved.keySet()) {
      List<BigInteger> cycle = new ArrayList<>();
      for (BigInteger x = first; seen.add(x); x = Objects.requireNonNull(moved.get(x))) {
        cycle.add(x);
      }
      if (!cycle.isEmpty()) {
        cycles.add(cycle);
      }
    }
    return cycles;
  }
}
