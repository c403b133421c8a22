package dev.qubake.processor.logic.rewrite;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.Words;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Adds words in logarithmic depth: a tree of carry-save adders, then Brent and Kung's prefix adder.
 * Gates that share a qubit take turns, so its low fan-out matters more than its extra levels.
 */
final class ShallowAdder {
  private ShallowAdder() {}

  static int[] sum(Words words, List<int[]> operands) {
    Graph graph = words.graph();
    int width = operands.get(0).length;
    Deque<int[]> rows = new ArrayDeque<>(operands);
    rows.removeIf(row -> Words.unsignedWidth(row) == 0);
    while (rows.size() > 2) {
      int[] a = rows.remove();
      int[] b = rows.remove();
      int[] c = rows.remove();
      int[] carries = new int[width];
      for (int i = 1; i < width; i++) {
        carries[i] = graph.majority(a[i - 1], b[i - 1], c[i - 1]);
      }
      rows.add(words.xor(words.xor(a, c), b));
      rows.add(carries);
    }
    int[] a = rows.isEmpty() ? new int[width] : rows.remove();
    int[] b = rows.isEmpty() ? new int[width] : rows.remove();
    int[] generates = words.and(a, b);
    int[] propagates = words.xor(a, b);
    int span = 1;
    for (; 2 * span <= width; span *= 2) {
      join(graph, generates, propagates, 2 * span - 1, span);
    }
    for (; span > 0; span /= 2) {
      join(graph, generates, propagates, 3 * span - 1, span);
    }
    return words.xor(words.xor(a, b), Words.shiftLeft(generates, 1));
  }

  private static void join(Graph graph, int[] generates, int[] propagates, int first, int span) {
    for (int i = first; i < generates.length; i += 2 * span) {
      generates[i] = graph.xor(generates[i], graph.and(propagates[i], generates[i - span]));
      propagates[i] = graph.and(propagates[i], propagates[i - span]);
    }
  }
}
