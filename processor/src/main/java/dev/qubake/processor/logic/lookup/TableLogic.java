package dev.qubake.processor.logic.lookup;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.LogicFunction;
import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tries each construction that suits a table, and keeps the one with the fewest ANDs. */
public final class TableLogic {
  /** Up to this many cells, trying several splits takes no noticeable time. */
  private static final int SMALL_CELLS = 1 << 14;

  private interface Construction {
    int @Nullable [] build(Graph graph, int[] variables);
  }

  private final int bits;
  private final int rows;
  private final Limits limits;
  private final List<BitSet> columns;
  private @Nullable LogicFunction best;
  private long mostAnds;

  private TableLogic(List<BitSet> columns, int rows, Limits limits, long mostAnds) {
    this.bits = Integer.SIZE - Integer.numberOfLeadingZeros(rows - 1);
    this.rows = rows;
    this.limits = limits;
    this.columns = columns;
    this.mostAnds = mostAnds;
  }

  /** Returns a graph for columns of at least one row; later rows may get any value. */
  public static LogicFunction of(List<BitSet> columns, int rows, Limits limits) {
    return Objects.requireNonNull(new TableLogic(columns, rows, limits, Long.MAX_VALUE).run(true));
  }

  /** Returns a graph if the table has enough structure for few ANDs, and otherwise null. */
  public static @Nullable LogicFunction within(
      long mostAnds, List<BitSet> columns, int bits, Limits limits) {
    return new TableLogic(columns, 1 << bits, limits, mostAnds).run(false);
  }

  private @Nullable LogicFunction run(boolean required) {
    // Dropping the monomials from the last row up changes only the rows that do not matter.
    List<BitSet> forms = columns.stream().map(c -> Columns.moebius(c, bits).get(0, rows)).toList();
    Span independent = Columns.affineForms(bits);
    forms.forEach(independent::include);
    int outputs = independent.dimension() - bits - 1;
    int low = SplitForm.bestLow(bits, outputs);
    mostAnds = Math.min(mostAnds, SplitForm.ands(bits, low, outputs));

    if (forms.stream().allMatch(form -> Columns.degree(form) <= 2)) {
      attempt(
          (graph, variables) ->
              forms.stream().mapToInt(f -> QuadraticForm.build(graph, variables, f)).toArray());
    }
    List<BitSet> smooth = forms.stream().map(form -> Columns.moebius(form, bits)).toList();
    if (bits <= ProductSearch.MOST_VARIABLES && mostAnds >= outputs) {
      attempt((graph, variables) -> new ProductSearch(graph, variables).build(smooth));
    }
    // Each AND adds one dimension at most, so nothing beats one for each independent output.
    if (mostAnds >= outputs) {
      attemptTree();
      attemptDiagrams(smooth);
      if (rows < 1 << bits) {
        attemptDiagrams(columns.stream().map(this::repeatEarlierRows).toList());
      }
    }
    boolean small = ((long) outputs << bits) <= SMALL_CELLS;
    boolean fewMonomials = 2 * Columns.union(forms).cardinality() < rows;
    if (mostAnds >= outputs && (required || (small && fewMonomials))) {
      attempt((graph, variables) -> split(graph, variables, forms, low, true));
      for (int other = (bits + 1) / 2; small && other <= bits; other++) {
        int count = other;
        attempt((graph, variables) -> split(graph, variables, forms, count, false));
        if (count != low && count < bits - 1) {
          attempt((graph, variables) -> split(graph, variables, forms, count, true));
        }
      }
    }
    return best;
  }

  private void attemptTree() {
    List<BitSet> padded = new ArrayList<>();
    for (BitSet column : columns) {
      BitSet copy = (BitSet) column.clone();
      copy.set(rows, 1 << bits, 2 * column.cardinality() > rows);
      padded.add(copy);
    }
    BitSet exceptions = Columns.exceptions(padded, bits);
    if (!exceptions.isEmpty() && exceptions.cardinality() <= mostAnds) {
      attempt((graph, variables) -> new ExceptionTree(graph, variables, exceptions).build(padded));
    }
  }

  /** Tries the bits in order and, for an index made of two numbers, interleaved; each both ways. */
  private void attemptDiagrams(List<BitSet> filled) {
    for (int variant = 0; variant < 4; variant++) {
      boolean reversed = variant % 2 == 1;
      boolean interleaved = variant >= 2;
      int[] order =
          IntStream.range(0, bits)
              .map(i -> reversed ? bits - 1 - i : i)
              .map(i -> interleaved ? i / 2 + i % 2 * ((bits + 1) / 2) : i)
              .toArray();
      attempt(
          (graph, variables) ->
              new LinearDiagram(graph, Arrays.stream(order).map(graph::input).toArray(), mostAnds)
                  .build(Columns.reorder(filled, order)));
    }
  }

  /** Fills the rows that do not matter so that a decision with one valid branch disappears. */
  private BitSet repeatEarlierRows(BitSet column) {
    BitSet filled = (BitSet) column.clone();
    for (int row = rows; row < 1 << bits; row++) {
      filled.set(row, filled.get(row ^ Integer.highestOneBit(row ^ (rows - 1))));
    }
    return filled;
  }

  private int[] split(Graph graph, int[] variables, List<BitSet> forms, int low, boolean paired) {
    Span span = Columns.affineForms(bits);
    List<BitSet> sums = forms.stream().map(span::include).toList();
    List<BitSet> basis = IntStream.range(0, span.dimension()).mapToObj(span::basis).toList();
    int[] literals = new SplitForm(graph, variables, low, paired).build(basis);
    return sums.stream().mapToInt(sum -> Sums.of(graph, sum, i -> literals[i])).toArray();
  }

  private void attempt(Construction construction) {
    // The table's size bounds a trial; the user's limit applies to the graph that is kept.
    Graph graph = new Graph(bits, limits.with(Limit.NODES, Limit.NODES.highest()));
    int[] outputs = construction.build(graph, IntStream.range(0, bits).map(graph::input).toArray());
    if (outputs != null) {
      LogicFunction function = new LogicFunction(graph, outputs);
      int ands = function.ands();
      if (ands <= mostAnds) {
        best = function;
        mostAnds = ands - 1L;
      }
    }
  }
}
