package dev.qubake.processor.logic.sat;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.LogicFunction;
import dev.qubake.processor.model.Limit;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Compares functions by SAT sweeping. Both are copied into one graph, and a node that samples like
 * an earlier one is replaced by it once a local proof allows. A cipher followed by its inverse thus
 * unwinds round by round, where one question about the whole would be hopeless.
 */
public final class Equivalence {
  /** Sweeping asks many small questions, so it gets the budget of a few large ones. */
  private static final int SWEEP_BUDGETS = 4;

  private final Graph graph;
  private final Solver solver;
  private final Map<Long, Integer> byFingerprint = new HashMap<>();
  private final int[] inputs;

  private Equivalence(Graph like) {
    graph = new Graph(like.inputs(), like.limits().with(Limit.NODES, Limit.NODES.highest()));
    solver = new Solver(graph);
    inputs = IntStream.range(0, like.inputs()).map(graph::input).toArray();
    merge(Graph.FALSE, false);
    for (int input : inputs) {
      merge(input, false);
    }
  }

  /**
   * Looks for an x with {@code inverse(forward(x)) != x}. Between equal widths, there is none
   * exactly when the two are inverse bijections. Unrewritten graphs are the easiest to prove.
   */
  public static Answer findNotInverted(LogicFunction forward, LogicFunction inverse) {
    Equivalence sweep = new Equivalence(forward.graph());
    int[] image = sweep.copy(forward, sweep.inputs, false);
    return sweep.differ(sweep.copy(inverse, image, true), sweep.inputs);
  }

  /** Looks for an input on which two functions of the same shape differ. */
  public static Answer findDifference(LogicFunction first, LogicFunction second) {
    Equivalence sweep = new Equivalence(first.graph());
    int[] expected = sweep.copy(first, sweep.inputs, false);
    return sweep.differ(sweep.copy(second, sweep.inputs, true), expected);
  }

  private Answer differ(int[] actual, int[] expected) {
    if (actual.length != expected.length) {
      throw new IllegalArgumentException("The functions differ in width.");
    }
    int any = Graph.FALSE;
    for (int i = 0; i < actual.length; i++) {
      any = graph.or(any, graph.xor(actual[i], expected[i]));
    }
    return solver.satisfy(any);
  }

  private int[] copy(LogicFunction function, int[] arguments, boolean sweep) {
    Graph source = function.graph();
    if (source.inputs() != arguments.length) {
      throw new IllegalArgumentException("The functions differ in width.");
    }
    boolean[] live = function.liveNodes();
    int[] copies = new int[source.size()];
    System.arraycopy(arguments, 0, copies, 1, arguments.length);
    for (int node = source.inputs() + 1; node < copies.length; node++) {
      if (live[node]) {
        int left = translate(copies, source.left(node));
        int right = translate(copies, source.right(node));
        int copy = source.isAnd(node) ? graph.and(left, right) : graph.xor(left, right);
        copies[node] = merge(copy, sweep);
      }
    }
    return IntStream.of(function.outputs()).map(output -> translate(copies, output)).toArray();
  }

  private static int translate(int[] copies, int literal) {
    return copies[Graph.node(literal)] ^ (literal & 1);
  }

  /** Returns an earlier literal proved equal to this one, or else this one. */
  private int merge(int literal, boolean sweep) {
    int flip = solver.samples().atZero(literal) ? 1 : 0;
    int normal = literal ^ flip;
    Integer earlier = byFingerprint.putIfAbsent(solver.samples().fingerprint(normal), normal);
    boolean equal =
        sweep
            && earlier != null
            && solver.spent() < SWEEP_BUDGETS * graph.limits().get(Limit.CONFLICTS)
            && solver.refutesLocally(graph.xor(normal, earlier));
    return equal && earlier != null ? earlier ^ flip : literal;
  }
}
