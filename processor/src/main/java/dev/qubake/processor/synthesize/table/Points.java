package dev.qubake.processor.synthesize.table;

import dev.qubake.processor.logic.lookup.Columns;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * The states on which a function is unusual, in ascending order.
 *
 * @param values for each state its image under a permutation, or what an oracle adds to {@code
 *     usual} there
 * @param usual an oracle's value on all other states
 */
record Points(int width, List<BitSet> states, List<BitSet> values, BitSet usual) {
  static Points of(int width, SortedMap<BigInteger, BigInteger> points) {
    return new Points(
        width,
        points.keySet().stream().map(Columns::bits).toList(),
        points.values().stream().map(Columns::bits).toList(),
        new BitSet());
  }

  /** Returns the rows in which an oracle's table differs from its columns' commonest values. */
  static Points ofExceptions(List<BitSet> columns, int width) {
    BitSet usual = new BitSet();
    for (int output = 0; output < columns.size(); output++) {
      usual.set(output, Columns.usual(columns.get(output), width));
    }
    int[] rows = Columns.exceptions(columns, width).stream().toArray();
    List<BitSet> states = new ArrayList<>();
    List<BitSet> values = new ArrayList<>();
    for (int row : rows) {
      states.add(Columns.bits(row));
      values.add(Columns.xor(Columns.row(columns, row), usual));
    }
    return new Points(width, states, values, usual);
  }

  int size() {
    return states.size();
  }

  /** Tells whether all states have one value, so that only membership matters. */
  boolean isSet() {
    return values.stream().allMatch(values.get(0)::equals);
  }

  /** Returns the position of each state's image under a permutation. */
  int[] successors() {
    Map<BitSet, Integer> positions = new HashMap<>();
    states.forEach(state -> positions.put(state, positions.size()));
    return values.stream().mapToInt(positions::get).toArray();
  }
}
