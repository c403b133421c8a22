package dev.qubake.processor.logic.lookup;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.LogicFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads constant tables at symbolic indices in one graph. Each table is synthesized once. */
public final class Lookups {

  private final Graph graph;

  /** By the list of a table's columns and its number of rows. */
  private final Map<List<?>, LogicFunction> synthesized = new HashMap<>();

  public Lookups(Graph graph) {
    this.graph = graph;
  }

  /**
   * Returns the lowest bits of {@code values[index]}, least significant first. An index outside the
   * table gives any value.
   *
   * @param index any number of literals, least significant first; constants and repeats are free
   * @param width at most 64
   */
  public int[] read(int[] index, long[] values, int width) {
    // A variable takes the polarity and rank of its highest occurrence, so positions grow with the
    // row and the rows inside the table come first.
    List<Integer> variables = new ArrayList<>();
    List<Integer> toggles = new ArrayList<>();
    int position = 0;
    int used = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, values.length - 1));
    for (int bit = Math.min(used, index.length) - 1; bit >= 0; bit--) {
      int literal = index[bit];
      if (literal == Graph.TRUE || variables.contains(Graph.not(literal))) {
        position |= 1 << bit;
      }
      if (!Graph.isConstant(literal)) {
        int seen = Math.max(variables.indexOf(literal), variables.indexOf(Graph.not(literal)));
        if (seen >= 0) {
          toggles.set(seen, toggles.get(seen) | 1 << bit);
        } else {
          variables.add(0, literal);
          toggles.add(0, 1 << bit);
        }
      }
    }
    if (position >= values.length) {
      return new int[width];
    }
    BitSet[] columns = new BitSet[width];
    Arrays.setAll(columns, output -> new BitSet());
    int rows = 0;
    while (position < values.length) {
      for (int output = 0; output < width; output++) {
        columns[output].set(rows, (values[position] >>> output & 1) != 0);
      }
      if (++rows == 1 << variables.size()) {
        break;
      }
      for (int i = Integer.numberOfTrailingZeros(rows); i >= 0; i--) {
        position ^= toggles.get(i);
      }
    }
    List<?> key = List.of(List.of(columns), rows);
    LogicFunction function = synthesized.get(key);
    if (function == null) {
      function = TableLogic.of(List.of(columns), rows, graph.limits());
      synthesized.put(key, function);
    }
    return copy(function, variables);
  }

  private int[] copy(LogicFunction function, List<Integer> variables) {
    Graph source = function.graph();
    boolean[] live = function.liveNodes();
    int[] copies = new int[live.length];
    for (int node = 1; node < live.length; node++) {
      if (node <= source.inputs()) {
        copies[node] = variables.get(node - 1);
      } else if (live[node]) {
        int left = translate(copies, source.left(node));
        int right = translate(copies, source.right(node));
        copies[node] = source.isAnd(node) ? graph.and(left, right) : graph.xor(left, right);
      }
    }
    return Arrays.stream(function.outputs()).map(output -> translate(copies, output)).toArray();
  }

  private static int translate(int[] copies, int literal) {
    return copies[Graph.node(literal)] ^ (literal & 1);
  }
}
