package dev.qubake.processor.synthesize.table;

import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.processor.logic.lookup.Columns;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;

/**
 * A few bits that tell some distinct states apart, after CNOTs where single bits would not do.
 *
 * <p>Each bit parts at least a third of the pairs that still agree, so m states need about 2 log2 m
 * bits, and at most 3.5 log2 m.
 */
final class KeyBits {
  private static final int MOST_SINGLE_TRIES = 64;

  private final List<BitSet> states = new ArrayList<>();
  private final List<Integer> positions = new ArrayList<>();

  /** For each position, the bits that are added to it. */
  private final List<BitSet> addends = new ArrayList<>();

  KeyBits(List<BitSet> given) {
    given.forEach(state -> states.add((BitSet) state.clone()));
    Random random = new Random(1);
    List<List<BitSet>> groups = states.size() > 1 ? List.of(states) : List.of();
    while (!groups.isEmpty()) {
      BitSet sum = chooseSum(groups, random);
      int position = sum.nextSetBit(0);
      states.forEach(state -> state.set(position, Columns.parity(state, sum)));
      sum.clear(position);
      positions.add(position);
      addends.add(sum);
      List<List<BitSet>> parts = new ArrayList<>();
      for (List<BitSet> group : groups) {
        parts.add(group.stream().filter(state -> state.get(position)).toList());
        parts.add(group.stream().filter(state -> !state.get(position)).toList());
      }
      groups = parts.stream().filter(part -> part.size() > 1).toList();
    }
  }

  int[] positions() {
    return positions.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Returns the states as {@link #mix} leaves them. */
  List<BitSet> mixedStates() {
    return states;
  }

  void mix(CircuitBuilder builder, int[] inputs) {
    for (int i = 0; i < positions.size(); i++) {
      int target = inputs[positions.get(i)];
      addends.get(i).stream().forEach(bit -> builder.cnot(inputs[bit], target));
    }
  }

  private static BitSet chooseSum(List<List<BitSet>> groups, Random random) {
    BitSet varying = new BitSet();
    long pairs = 0;
    for (List<BitSet> group : groups) {
      group.forEach(state -> varying.or(Columns.xor(state, group.get(0))));
      pairs += group.size() * (group.size() - 1L) / 2;
    }
    BitSet best = new BitSet();
    long most = 0;
    for (int bit : varying.stream().limit(MOST_SINGLE_TRIES).toArray()) {
      long parted = parted(groups, Columns.unit(bit));
      if (parted > most) {
        most = parted;
        best = Columns.unit(bit);
      }
    }
    // A random sum parts half the pairs on average. Asking more of the first bits for a huge set
    // keeps its keys within a long.
    double share = pairs > 1 << 20 ? 0.45 : 0.35;
    while (most < share * pairs) {
      best = new BitSet();
      varying.stream().filter(bit -> random.nextBoolean()).forEach(best::set);
      most = parted(groups, best);
    }
    return best;
  }

  private static long parted(List<List<BitSet>> groups, BitSet sum) {
    int only = sum.cardinality() == 1 ? sum.nextSetBit(0) : -1;
    long parted = 0;
    for (List<BitSet> group : groups) {
      long ones = 0;
      for (BitSet state : group) {
        ones += (only >= 0 ? state.get(only) : Columns.parity(state, sum)) ? 1 : 0;
      }
      parted += ones * (group.size() - ones);
    }
    return parted;
  }
}
