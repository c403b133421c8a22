package dev.qubake.processor.verify;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateList;
import dev.qubake.circuit.GateType;
import dev.qubake.circuit.Promise;
import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.LogicFunction;
import dev.qubake.processor.logic.sat.Answer;
import dev.qubake.processor.logic.sat.Equivalence;
import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.spec.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A circuit and the logic that it should compute, as one graph. The graph's inputs are the data
 * qubits, then the borrowed ancillas.
 */
final class Miter {
  /** The graph of a larger circuit takes too much memory. */
  private static final int MOST_NODES = 1_500_000;

  /** The comparison may spend five times this share of the limit on conflicts. */
  private static final int CONFLICT_SHARE = 16;

  final Circuit circuit;

  /** The controls of each gate that has several, as literals. */
  final List<int[]> conjunctions = new ArrayList<>();

  private final Forms forms;
  private final List<Integer> actual = new ArrayList<>();
  private final List<Integer> expected = new ArrayList<>();
  private final int[] wires;
  private int sign = Graph.FALSE;
  private int[] outputs = {};

  private Miter(Circuit circuit, Limits limits) {
    this.circuit = circuit;
    int data = circuit.dataQubits();
    Limits own =
        limits
            .with(Limit.NODES, Limit.NODES.highest())
            .with(Limit.CONFLICTS, limits.get(Limit.CONFLICTS) / CONFLICT_SHARE);
    forms = new Forms(new Graph(data + circuit.borrowedAncillas(), own));
    wires = new int[circuit.qubits()];
    for (int i = 0; i < forms.graph.inputs(); i++) {
      wires[i < data ? i : i + circuit.cleanAncillas()] = forms.graph.input(i);
    }
  }

  /** Returns null unless the circuit is flips and signs of a moderate size. */
  static @Nullable Miter of(Circuit circuit, Kind kind, LogicFunction logic, Limits limits) {
    if (circuit.bits() > 0 || logic.graph().size() > MOST_NODES) {
      return null;
    }
    for (Gate gate : circuit) {
      if (gate.angle() != 0 && gate.angle() != Math.PI) {
        return null;
      }
    }
    Miter miter = new Miter(circuit, limits);
    return miter.build(kind, logic) ? miter : null;
  }

  Graph graph() {
    return forms.graph;
  }

  /** Returns the literals of the logic's outputs. */
  int[] outputs() {
    return outputs;
  }

  /** Tells whether the two sides are the same nodes, which proves the circuit without a search. */
  boolean isTrivial() {
    return actual.isEmpty();
  }

  /** Looks for a start on which a qubit, the sign or a promise is wrong. */
  Answer findFault() {
    return isTrivial()
        ? new Answer.Unsatisfiable()
        : Equivalence.findDifference(function(expected), function(actual));
  }

  private LogicFunction function(List<Integer> literals) {
    return new LogicFunction(forms.graph, literals.stream().mapToInt(i -> i).toArray());
  }

  private boolean build(Kind kind, LogicFunction logic) {
    int[] wanted = wires.clone();
    outputs = copy(logic);
    for (int i = 0; i < outputs.length; i++) {
      if (kind == Kind.PERMUTATION) {
        wanted[i] = outputs[i];
      } else if (kind == Kind.ORACLE) {
        int qubit = logic.graph().inputs() + i;
        wanted[qubit] = forms.xor(wanted[qubit], outputs[i]);
      }
    }
    if (!unroll()) {
      return false;
    }
    for (int qubit = 0; qubit < wires.length; qubit++) {
      demand(wires[qubit], wanted[qubit]);
    }
    demand(sign, kind == Kind.PHASE_ORACLE ? outputs[0] : Graph.FALSE);
    return true;
  }

  private int[] copy(LogicFunction logic) {
    Graph source = logic.graph();
    boolean[] live = logic.liveNodes();
    int[] copies = new int[source.size()];
    for (int node = 1; node < copies.length; node++) {
      if (node <= source.inputs()) {
        copies[node] = forms.graph.input(node - 1);
      } else if (live[node]) {
        int left = copyOf(copies, source.left(node));
        int right = copyOf(copies, source.right(node));
        copies[node] = source.isAnd(node) ? forms.and(left, right) : forms.xor(left, right);
      }
    }
    int[] copied = logic.outputs();
    for (int i = 0; i < copied.length; i++) {
      copied[i] = copyOf(copies, copied[i]);
    }
    return copied;
  }

  private static int copyOf(int[] copies, int literal) {
    return copies[Graph.node(literal)] ^ (literal & 1);
  }

  /** Between two Hadamards on a qubit, flips of it are signs, and it can control nothing. */
  private boolean unroll() {
    GateList gates = circuit.gates();
    BitSet turned = new BitSet();
    for (int i = 0; i < gates.size(); i++) {
      int target = gates.target(i);
      if (gates.type(i) == GateType.H) {
        turned.flip(target);
        continue;
      }
      boolean flips = gates.type(i).isFlip() != turned.get(target);
      int[] literals = new int[gates.controlCount(i) + (flips ? 0 : 1)];
      int product = Graph.TRUE;
      for (int k = 0; k < literals.length; k++) {
        int qubit = k < gates.controlCount(i) ? gates.control(i, k) : target;
        if ((qubit != target && turned.get(qubit)) || forms.graph.size() > MOST_NODES) {
          return false;
        }
        literals[k] = wires[qubit];
        product = forms.and(product, literals[k]);
      }
      if (literals.length > 1) {
        conjunctions.add(literals);
      }
      if (!flips) {
        sign = forms.xor(sign, product);
        continue;
      }
      int before = wires[target];
      wires[target] = forms.xor(before, product);
      if (gates.promise(i) != Promise.NONE) {
        demand(gates.promise(i) == Promise.ZERO_BEFORE ? before : wires[target], Graph.FALSE);
      }
    }
    return turned.isEmpty();
  }

  private void demand(int literal, int wanted) {
    if (literal != wanted) {
      actual.add(literal);
      expected.add(wanted);
    }
  }
}
