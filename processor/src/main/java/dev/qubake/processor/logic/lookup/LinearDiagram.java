package dev.qubake.processor.logic.lookup;

import dev.qubake.processor.logic.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A decision diagram that shares sums of subfunctions as well as equal ones.
 *
 * <p>Each level writes its functions as f = f0 + x (f0 + f1) and spends one AND on each vector in a
 * basis of the differences. So it never needs more ANDs than a Shannon or Davio diagram in the same
 * variable order has nodes. Comparisons, counts and remainders cost a few ANDs a bit.
 */
final class LinearDiagram {
  private static final int SEARCHED_VARIABLES = 4;

  private final Graph graph;
  private final int[] variables;
  private long budget;

  /** The diagram gives up rather than spend more than {@code budget} ANDs. */
  LinearDiagram(Graph graph, int[] variables, long budget) {
    this.graph = graph;
    this.variables = variables;
    this.budget = budget;
  }

  int @Nullable [] build(List<BitSet> columns) {
    return reduced(columns, variables.length);
  }

  private int @Nullable [] reduced(List<BitSet> functions, int count) {
    Span span = new Span();
    span.include(Columns.ones(count));
    List<BitSet> sums = functions.stream().map(span::include).toList();
    List<BitSet> basis = new ArrayList<>();
    for (int i = 1; i < span.dimension(); i++) {
      basis.add(span.basis(i));
    }
    int[] literals = basis.isEmpty() ? new int[0] : level(basis, count);
    if (literals == null) {
      return null;
    }
    return sums.stream()
        .mapToInt(sum -> Sums.of(graph, sum, i -> i == 0 ? Graph.TRUE : literals[i - 1]))
        .toArray();
  }

  private int @Nullable [] level(List<BitSet> functions, int count) {
    if (count == SEARCHED_VARIABLES && count < variables.length && functions.size() <= budget) {
      int[] found = new ProductSearch(graph, Arrays.copyOf(variables, count)).build(functions);
      if (found != null) {
        return found;
      }
    }
    int below = count - 1;
    Span differences = new Span();
    differences.include(Columns.ones(below));
    List<BitSet> needed = new ArrayList<>();
    List<BitSet> sums = new ArrayList<>();
    for (BitSet function : functions) {
      BitSet whenClear = Columns.slice(function, 0, below);
      needed.add(whenClear);
      sums.add(differences.include(Columns.xor(whenClear, Columns.slice(function, 1, below))));
      if (differences.dimension() - 1 > budget) {
        return null;
      }
    }
    budget -= differences.dimension() - 1;
    for (int i = 0; i < differences.dimension(); i++) {
      needed.add(differences.basis(i));
    }
    int[] lower = reduced(needed, below);
    if (lower == null) {
      return null;
    }
    int[] literals = new int[functions.size()];
    for (int f = 0; f < literals.length; f++) {
      int change =
          Sums.of(graph, sums.get(f), i -> graph.and(variables[below], lower[literals.length + i]));
      literals[f] = graph.xor(lower[f], change);
    }
    return literals;
  }
}
