package dev.qubake.processor.logic.rewrite;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.LogicFunction;
import java.util.Arrays;

/**
 * Copies a function node by node, and replaces the few gates below each node by a form with fewer
 * ANDs where there is one. Use counts in the copy tell what a replacement really saves.
 */
final class CutRewriting {
  private static final int MOST_GATES = 14;
  private static final int MOST_REPLACEMENTS = 3;

  private final Graph graph;
  private final LinearHashing gates;
  private final SmallFunctions forms = new SmallFunctions();

  // By node of the copy. Uses include those by old nodes that are still to be copied.
  private int[] uses = new int[0];
  private long[] tables = new long[0];
  private int[] seenIn = new int[0];
  private int[] stack = new int[64];
  private int liveAnds;

  private final int[] leaves = new int[SmallFunctions.VARIABLES + 1];
  private final int[] inside = new int[MOST_GATES];
  private int leafCount;
  private int insideCount;
  private int window;

  private CutRewriting(Graph graph) {
    this.graph = graph;
    this.gates = new LinearHashing(graph);
  }

  static LogicFunction run(LogicFunction function) {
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
    Copy copy = new Copy(function);
    CutRewriting pass = new CutRewriting(copy.graph());
    for (int node = old.inputs() + 1; node < old.size(); node++) {
      if (fanout[node] > 0) {
        int left = copy.get(old.left(node));
        int right = copy.get(old.right(node));
        copy.put(2 * node, pass.add(old.isAnd(node), left, right, fanout[node]));
      }
    }
    return copy.keepSums().function();
  }

  private int add(boolean isAnd, int left, int right, int fanout) {
    int literal = isAnd ? gates.and(left, right) : gates.xor(left, right);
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
    if (root <= graph.inputs() || uses[root] != fanout) {
      return 2 * root;
    }
    window++;
    leaves[0] = root;
    leafCount = 1;
    insideCount = 0;
    int ands = 0;
    for (int leaf = 0; leaf >= 0; leaf = nextLeaf()) {
      // Gates that form a tree hold no redundancy.
      boolean reconverges = growth(leaves[leaf]) <= 0;
      ands += graph.isAnd(leaves[leaf]) ? 1 : 0;
      expand(leaf);
      if (reconverges && ands > 0) {
        long table = table(root);
        if (forms.cost(table) < ands) {
          int[] variables = Arrays.stream(leaves).map(node -> 2 * node).toArray();
          int replacement = forms.build(table, variables, gates);
          if (replacement != 2 * root && replace(2 * root, replacement, fanout)) {
            return replacement;
          }
        }
      }
    }
    return 2 * root;
  }

  /** A tie is taken: it drops a use of a shared AND, which a later replacement can then free. */
  private boolean replace(int literal, int replacement, int fanout) {
    int before = liveAnds;
    use(replacement, fanout);
    use(literal, -fanout);
    if (liveAnds <= before) {
      return true;
    }
    use(literal, fanout);
    use(replacement, -fanout);
    return false;
  }

  /** Returns the newest of the leaves that widen the window least, or -1 if it is full. */
  private int nextLeaf() {
    int best = -1;
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < leafCount && insideCount < MOST_GATES; i++) {
      if (leaves[i] > graph.inputs()) {
        int growth = growth(leaves[i]);
        if (leafCount + growth <= SmallFunctions.VARIABLES
            && (growth < least || (growth == least && leaves[i] > leaves[best]))) {
          best = i;
          least = growth;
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
    leaves[leaf] = leaves[--leafCount];
    int at = insideCount++;
    for (; at > 0 && inside[at - 1] > node; at--) {
      inside[at] = inside[at - 1];
    }
    inside[at] = node;
    addLeaf(Graph.node(graph.left(node)));
    addLeaf(Graph.node(graph.right(node)));
  }

  private void addLeaf(int node) {
    if (seenIn[node] != window) {
      seenIn[node] = window;
      leaves[leafCount++] = node;
    }
  }

  private long table(int root) {
    for (int i = 0; i < leafCount; i++) {
      tables[leaves[i]] = SmallFunctions.variable(i);
    }
    for (int i = 0; i < insideCount; i++) {
      int node = inside[i];
      long left = tables[Graph.node(graph.left(node))] ^ -(graph.left(node) & 1);
      long right = tables[Graph.node(graph.right(node))] ^ -(graph.right(node) & 1);
      tables[node] = graph.isAnd(node) ? left & right : left ^ right;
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
