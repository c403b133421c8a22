package dev.qubake.processor.logic;

import static dev.qubake.processor.logic.Graph.FALSE;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** Adds many words at once. Each full or half adder that shortens a column costs one AND. */
final class ColumnAdder {
  private ColumnAdder() {}

  static int[] sum(Words words, List<int[]> operands) {
    int width = operands.get(0).length;
    List<int[]> rows = operands.stream().filter(row -> Words.unsignedWidth(row) > 0).toList();
    if (rows.size() <= 2) {
      int[] zero = new int[width];
      return words.add(rows.isEmpty() ? zero : rows.get(0), rows.size() < 2 ? zero : rows.get(1));
    }
    Graph graph = words.graph();
    int[] sum = new int[width];
    Deque<Integer> carries = new ArrayDeque<>();
    for (int i = 0; i < width; i++) {
      Deque<Integer> column = new ArrayDeque<>();
      int ones = 0;
      // Carries go first: nothing else reads them, so the running sum can overwrite one.
      for (int[] row : rows) {
        carries.add(row[i]);
      }
      for (int literal : carries) {
        if (Graph.isConstant(literal)) {
          ones += literal;
        } else {
          column.add(literal);
        }
      }
      carries = new ArrayDeque<>();
      for (int pair = 0; pair < ones / 2; pair++) {
        carries.add(Graph.TRUE);
      }
      sum[i] = shorten(graph, column, ones % 2, carries, i + 1 < width);
    }
    graph.note(new Sum(rows, FALSE, Arrays.copyOf(sum, width)));
    return sum;
  }

  /** The constant comes last, where it fills a half adder or makes one free. */
  private static int shorten(
      Graph graph, Deque<Integer> column, int constant, Deque<Integer> carries, boolean carrying) {
    if (constant != FALSE) {
      column.add(constant);
    }
    int sum = column.isEmpty() ? FALSE : column.remove();
    while (!column.isEmpty()) {
      int a = column.remove();
      int b = column.isEmpty() ? FALSE : column.remove();
      int next = graph.xor(graph.xor(a, sum), b);
      if (carrying) {
        carries.add(graph.majority(a, b, sum));
      }
      sum = next;
    }
    return sum;
  }
}
