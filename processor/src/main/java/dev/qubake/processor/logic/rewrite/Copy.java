package dev.qubake.processor.logic.rewrite;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.LiveSums;
import dev.qubake.processor.logic.LogicFunction;
import dev.qubake.processor.logic.Sum;
import dev.qubake.processor.model.Limit;
import java.util.Arrays;

/** A new graph, and the literal in it that equals each node of an old one. */
final class Copy {
  private final LogicFunction old;
  private final Graph graph;
  private final int[] images;

  Copy(LogicFunction old) {
    this.old = old;
    Graph from = old.graph();
    // The user's limit was met; a pass may add a bounded multiple of dead nodes.
    graph = new Graph(from.inputs(), from.limits().with(Limit.NODES, Limit.NODES.highest()));
    images = new int[from.size()];
    Arrays.setAll(images, node -> node <= from.inputs() ? 2 * node : Sum.MISSING);
  }

  Graph graph() {
    return graph;
  }

  boolean has(int literal) {
    return images[Graph.node(literal)] != Sum.MISSING;
  }

  int get(int literal) {
    return has(literal) ? images[Graph.node(literal)] ^ (literal & 1) : Sum.MISSING;
  }

  void put(int literal, int image) {
    images[Graph.node(literal)] = image ^ (literal & 1);
  }

  /** Carries over the notes on sums whose operands all have images. */
  Copy keepSums(LiveSums sums) {
    for (Sum sum : sums.sums()) {
      if (Arrays.stream(sum.reads()).allMatch(this::has)) {
        graph.note(sum.map(this::get));
      }
    }
    return this;
  }

  LogicFunction function() {
    return new LogicFunction(graph, Arrays.stream(old.outputs()).map(this::get).toArray());
  }
}
