package dev.qubake.processor.logic.rewrite;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.LiveSums;
import dev.qubake.processor.logic.LogicFunction;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Copies a function node by node, and replaces the few gates below each node by a form with fewer
 * ANDs where there is one. Use counts in the copy tell what a replacement really saves.
 */
final class CutRewriting {
  private static final int MOST_GATES = 14;
  private static final int MOST_REPLACEMENTS = 3;

  /** Wider ties mostly reach into a neighbour's logic, and hide the pattern around the node. */
  private static final int MOST_LEAVES_OF_A_TIE = 4;

  private final Graph graph;
  private final LinearHashing gates;
  private final SmallFunctions forms = new SmallFunctions();

  // By node of the copy. Uses include those by old nodes that are still to be copied.
  private int[] uses = new int[0];
  private long[] tables = new long[0];
  private int[] seenIn = new int[0];
  private int[] stack = new int[64];
  private final BitSet closed = new BitSet();
  private int liveAnds;

  private final int[] leaves = new int[SmallFunctions.VARIABLES + 1];
  private final int[] distances = new int[leaves.length];
  private final int[] inside = new int[MOST_GATES];
  private int leafCount;
  private int insideCount;
  private int window;

  private CutRewriting(Graph graph) {
    this.graph = graph;
    this.gates = new LinearHashing(graph);
    closed.set(0, graph.inputs() + 1);
  }

  /** If it spares sums, it neither changes their gates nor looks into them. */
  static LogicFunction run(LogicFunction function, boolean sparesSums) {
    Graph old = function.graph();
    int[] fanout = new int[old.size()];
    for (int output : function.outputs()) {
      fanout[Graph.node(output)]++;
    }
    for (int node = old.size() - 1; node > old.inputs(); node--) {
      if (fanout[node] > 0) {
        fanout[Graph.node(old.left(node))]++;
        fanout[Graph.node(old.right(node))]++;
      }
    }
    LiveSums sums = new LiveSums(function);
    Copy copy = new Copy(function);
    CutRewriting pass = new CutRewriting(copy.graph());
    for (int node = old.inputs() + 1; node < old.size(); node++) {
      if (fanout[node] > 0) {
        int left = copy.get(old.left(node));
        int right = copy.get(old.right(node));
        boolean spared = sparesSums && (sums.uses(node) == 0 || sums.owner(node) != null);
        copy.put(2 * node, pass.add(old.isAnd(node), left, right, fanout[node], spared));
      }
    }
    return copy.keepSums(sums).function();
  }

  private int add(boolean isAnd, int left, int right, int fanout, boolean spared) {
    int literal = gates.gate(isAnd, left, right, !spared);
    if (spared) {
      closed.set(Graph.node(literal));
    }
    use(literal, fanout);
    use(left, -1);
    use(right, -1);
    for (int round = 0; round < MOST_REPLACEMENTS; round++) {
      int better = improve(Graph.node(literal), fanout) ^ (literal & 1);
      if (better == literal) {
        break;
      }
      literal = better;
    }
    return literal;
  }

  /** Grows a window down from a node, and returns the first replacement that pays, or the node. */
  private int improve(int root, int fanout) {
    if (closed.get(root) || uses[root] != fanout) {
      return 2 * root;
    }
    window++;
    leaves[0] = root;
    distances[0] = 0;
    leafCount = 1;
    insideCount = 0;
    int ands = 0;
    for (int leaf = 0; leaf >= 0; leaf = nextLeaf()) {
      // Gates that form a tree hold no redundancy.
      boolean reconverges = growth(leaves[leaf]) <= 0;
      ands += graph.isAnd(leaves[leaf]) ? 1 : 0;
      expand(leaf);
      if (reconverges && ands > 0) {
        long table = table(root, 0);
        int cost = forms.cost(table);
        if (cost < ands) {
          boolean takesTie = leafCount <= MOST_LEAVES_OF_A_TIE && cost < essentialAnds(root, table);
          int[] variables = Arrays.stream(leaves).map(node -> 2 * node).toArray();
          int replacement = forms.build(table, variables, gates);
          if (replacement != 2 * root && replace(2 * root, replacement, fanout, takesTie)) {
            return replacement;
          }
        }
      }
    }
    return 2 * root;
  }

  /** Counts the window's ANDs that do not merely cancel. */
  private int essentialAnds(int root, long table) {
    return (int)
        Arrays.stream(inside, 0, insideCount)
            .filter(node -> graph.isAnd(node) && table(root, node) != table)
            .count();
  }

  /** A tie can pay: it drops a use of a shared AND, which a later replacement can then free. */
  private boolean replace(int literal, int replacement, int fanout, boolean takesTie) {
    int before = liveAnds;
    use(replacement, fanout);
    use(literal, -fanout);
    if (liveAnds < before || (takesTie && liveAnds == before)) {
      return true;
    }
    use(literal, fanout);
    use(replacement, -fanout);
    return false;
  }

  /** Returns the nearest of the leaves that widen the window least, or -1 if it is full. */
  private int nextLeaf() {
    int best = -1;
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < leafCount && insideCount < MOST_GATES; i++) {
      if (!closed.get(leaves[i])) {
        int growth = growth(leaves[i]);
        int rank = growth * MOST_GATES + distances[i];
        if (leafCount + growth <= SmallFunctions.VARIABLES
            && (rank < least || (rank == least && leaves[i] > leaves[best]))) {
          best = i;
          least = rank;
        }
      }
    }
    return best;
  }

  private int growth(int node) {
    return (seenIn[Graph.node(graph.left(node))] == window ? 0 : 1)
        - (seenIn[Graph.node(graph.right(node))] == window ? 1 : 0);
  }

  private void expand(int leaf) {
    int node = leaves[leaf];
    int distance = distances[leaf] + 1;
    leaves[leaf] = leaves[--leafCount];
    distances[leaf] = distances[leafCount];
    int at = insideCount++;
    for (; at > 0 && inside[at - 1] > node; at--) {
      inside[at] = inside[at - 1];
    }
    inside[at] = node;
    addLeaf(Graph.node(graph.left(node)), distance);
    addLeaf(Graph.node(graph.right(node)), distance);
  }

  private void addLeaf(int node, int distance) {
    if (seenIn[node] != window) {
      seenIn[node] = window;
      distances[leafCount] = distance;
      leaves[leafCount++] = node;
    }
  }

  /** Returns the root's truth table over the leaves, with one node inverted unless that is 0. */
  private long table(int root, int inverted) {
    for (int i = 0; i < leafCount; i++) {
      tables[leaves[i]] = SmallFunctions.variable(i);
    }
    for (int i = 0; i < insideCount; i++) {
      int node = inside[i];
      long left = tables[Graph.node(graph.left(node))] ^ -(graph.left(node) & 1);
      long right = tables[Graph.node(graph.right(node))] ^ -(graph.right(node) & 1);
      tables[node] =
          (graph.isAnd(node) ? left & right : left ^ right) ^ (node == inverted ? -1 : 0);
    }
    return tables[root];
  }

  /** Changes a node's uses, and those of its operands if it comes to life or dies. */
  private void use(int literal, int change) {
    if (uses.length < graph.size()) {
      uses = Arrays.copyOf(uses, 2 * graph.size());
      tables = Arrays.copyOf(tables, uses.length);
      seenIn = Arrays.copyOf(seenIn, uses.length);
    }
    stack[0] = Graph.node(literal);
    for (int top = 1, step = change; top > 0; step = Integer.signum(change)) {
      int node = stack[--top];
      uses[node] += step;
      if (node > graph.inputs() && uses[node] == Math.max(step, 0)) {
        liveAnds += graph.isAnd(node) ? Integer.signum(change) : 0;
        if (top + 2 > stack.length) {
          stack = Arrays.copyOf(stack, 2 * stack.length);
        }
        stack[top++] = Graph.node(graph.left(node));
        stack[top++] = Graph.node(graph.right(node));
      }
    }
  }
}
