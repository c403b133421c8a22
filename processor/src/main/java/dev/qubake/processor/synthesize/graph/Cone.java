package dev.qubake.processor.synthesize.graph;

import dev.qubake.processor.logic.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The gates between some targets and the nodes that are held in qubits, numbered afresh: 0 is
 * false, then come the held leaves, then the gates in order. Its literals use those numbers.
 */
final class Cone {
  private final Graph graph;
  private final List<Target> targets;
  private final int[] nodes;
  private final int firstGate;
  private final int[] operands;
  private final int[] roots;
  private int ands;

  /** The scratch array has a zero for each node of the graph, before and after. */
  Cone(Graph graph, Workspace workspace, List<Target> targets, int[] scratch) {
    this.graph = graph;
    this.targets = targets;
    int[] found = reach(graph, workspace, targets, scratch);
    Arrays.sort(found);
    nodes = new int[found.length + 1];
    int next = 1;
    for (int node : found) {
      if (workspace.holds(node)) {
        nodes[next++] = node;
      }
    }
    firstGate = next;
    for (int node : found) {
      if (!workspace.holds(node)) {
        nodes[next++] = node;
      }
    }
    for (int i = 0; i < nodes.length; i++) {
      scratch[nodes[i]] = i;
    }
    operands = new int[2 * nodes.length];
    for (int i = firstGate; i < nodes.length; i++) {
      operands[2 * i] = local(graph.left(nodes[i]), scratch);
      operands[2 * i + 1] = local(graph.right(nodes[i]), scratch);
      ands += isAnd(i) ? 1 : 0;
    }
    roots = targets.stream().mapToInt(target -> local(target.literal(), scratch)).toArray();
    for (int node : nodes) {
      scratch[node] = 0;
    }
    workspace.spendEffort(nodes.length);
    if (firstGate < nodes.length && nodes[firstGate] <= graph.inputs()) {
      // Rewriting can route a sum's gates around its operands, to an input already overwritten.
      throw new DoesNotFit();
    }
  }

  List<Target> targets() {
    return targets;
  }

  /** Returns the literal of a target. */
  int root(int target) {
    return roots[target];
  }

  int size() {
    return nodes.length;
  }

  int firstGate() {
    return firstGate;
  }

  int ands() {
    return ands;
  }

  /** Returns the number that a node has in the graph. */
  int node(int index) {
    return nodes[index];
  }

  boolean isAnd(int index) {
    return index >= firstGate && graph.isAnd(nodes[index]);
  }

  int left(int index) {
    return operands[2 * index];
  }

  int right(int index) {
    return operands[2 * index + 1];
  }

  /** Returns how many gates and targets read each node. */
  int[] countUses() {
    int[] uses = new int[size()];
    for (int i = 2 * firstGate; i < operands.length; i++) {
      uses[Graph.node(operands[i])]++;
    }
    for (int root : roots) {
      uses[Graph.node(root)]++;
    }
    return uses;
  }

  /** Returns the targets with each split into the terms of its XOR that nothing else reads. */
  List<Target> terms() {
    int[] uses = countUses();
    List<Target> terms = new ArrayList<>();
    for (int i = 0; i < roots.length; i++) {
      List<Integer> pending = new ArrayList<>(List.of(roots[i]));
      while (!pending.isEmpty()) {
        int literal = pending.remove(pending.size() - 1);
        int index = Graph.node(literal);
        if (index >= firstGate && !isAnd(index) && uses[index] == 1) {
          pending.add(left(index) ^ (literal & 1));
          pending.add(right(index));
        } else {
          terms.add(new Target(2 * nodes[index] + (literal & 1), targets.get(i).qubit()));
        }
      }
    }
    return terms;
  }

  /** Groups the targets so that no gate serves two groups. */
  List<List<Target>> independentGroups() {
    int[] parents = new int[size()];
    Arrays.setAll(parents, i -> i);
    for (int i = 2 * firstGate; i < operands.length; i++) {
      if (Graph.node(operands[i]) >= firstGate) {
        parents[find(parents, Graph.node(operands[i]))] = find(parents, i / 2);
      }
    }
    Map<Integer, List<Target>> groups = new LinkedHashMap<>();
    for (int i = 0; i < roots.length; i++) {
      int root = Graph.node(roots[i]);
      int group = root < firstGate ? 0 : find(parents, root);
      groups.computeIfAbsent(group, key -> new ArrayList<>()).add(targets.get(i));
    }
    return List.copyOf(groups.values());
  }

  private static int find(int[] parents, int start) {
    int at = start;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  private static int local(int literal, int[] numbers) {
    return 2 * numbers[Graph.node(literal)] + (literal & 1);
  }

  private static int[] reach(Graph graph, Workspace workspace, List<Target> targets, int[] seen) {
    int[] found = new int[targets.size() + 2];
    int count = 0;
    for (Target target : targets) {
      count = visit(target.literal(), found, count, seen);
    }
    for (int i = 0; i < count; i++) {
      if (count + 2 > found.length) {
        found = Arrays.copyOf(found, 2 * found.length);
      }
      if (!workspace.holds(found[i])) {
        count = visit(graph.left(found[i]), found, count, seen);
        count = visit(graph.right(found[i]), found, count, seen);
      }
    }
    return Arrays.copyOf(found, count);
  }

  private static int visit(int literal, int[] found, int count, int[] seen) {
    int node = Graph.node(literal);
    if (node == 0 || seen[node] != 0) {
      return count;
    }
    seen[node] = 1;
    found[count] = node;
    return count + 1;
  }
}
