package dev.qubake.processor.synthesize.graph;

import static dev.qubake.processor.logic.Graph.node;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.synthesize.graph.Tape.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/**
 * Bennett's construction for one cone: compute every gate, copy out, and run it all backwards. An
 * AND costs two Toffolis and at most one ancilla, or one Toffoli if it only feeds one target.
 */
final class Evaluation {
  /** A parity that is used once costs its CNOTs once, so it may be longer than others. */
  private static final int LONGEST_PASSING_PARITY = 64;

  /** A product of literals to XOR onto a target. */
  private static final class Term {
    final int target;
    final int[] factors;
    final int lastNode;

    Term(int target, int[] factors) {
      this.target = target;
      this.factors = factors;
      this.lastNode = node(Arrays.stream(factors).max().orElseThrow());
    }
  }

  private final Workspace workspace;
  private final Cone cone;
  private final Style style;
  private final int[] uses;
  private final int[] reader;
  private final boolean[] inTerm;
  private final boolean[] flipsTarget;
  private final Parities parities;
  private int spareAncillas;

  private Evaluation(Workspace workspace, Cone cone, Style style) {
    this.workspace = workspace;
    this.cone = cone;
    this.style = style;
    uses = cone.countUses();
    reader = new int[cone.size()];
    for (int gate = cone.firstGate(); gate < cone.size(); gate++) {
      reader[node(cone.left(gate))] = gate;
      reader[node(cone.right(gate))] = gate;
    }
    inTerm = new boolean[cone.size()];
    flipsTarget = new boolean[cone.targets().size()];
    parities = new Parities(workspace, cone, uses);
  }

  /**
   * XORs a cone's values onto its targets, and leaves all else as it was. So many ANDs as there are
   * spare ancillas get one even where they could accumulate.
   */
  static void toggle(Workspace workspace, Cone cone, Style style, int spareAncillas) {
    Workspace.Mark start = workspace.mark();
    Evaluation evaluation = new Evaluation(workspace, cone, style);
    evaluation.spareAncillas = spareAncillas;
    evaluation.run(evaluation.terms());
    workspace.undo(start, workspace.tape().size(), cone.targets());
    evaluation.flipTargets();
  }

  /**
   * Returns distinct qubits that hold a cone's values, or the complement of the literal where that
   * is constant. The targets' own qubits are ignored. The caller undoes the gates.
   */
  static int[] expose(Workspace workspace, Cone cone, Style style) {
    Evaluation evaluation = new Evaluation(workspace, cone, style);
    evaluation.run(List.of());
    int[] qubits = new int[cone.targets().size()];
    for (int i = 0; i < qubits.length; i++) {
      evaluation.parities.settle(node(cone.root(i)));
    }
    Parities.Basis basis = evaluation.parities.basis(Integer.MAX_VALUE);
    for (int i = 0; i < qubits.length; i++) {
      int root = cone.root(i);
      qubits[i] = Graph.isConstant(root) ? ~root : basis.isolate(root, Graph.FALSE, true);
    }
    return qubits;
  }

  /** Splits each target into the terms of its XOR, as far as nothing else reads them. */
  private List<Term> terms() {
    List<Term> terms = new ArrayList<>();
    Deque<Integer> pending = new ArrayDeque<>();
    for (int target = 0; target < flipsTarget.length; target++) {
      flipsTarget[target] = Graph.isComplemented(cone.root(target));
      pending.push(node(cone.root(target)));
      while (!pending.isEmpty()) {
        int node = pending.pop();
        if (isPassing(node) && !cone.isAnd(node)) {
          inTerm[node] = true;
          pending.push(node(cone.left(node)));
          pending.push(node(cone.right(node)));
        } else if (node != 0) {
          terms.add(new Term(target, factors(node)));
        }
      }
    }
    terms.sort(Comparator.comparingInt(term -> term.lastNode));
    return terms;
  }

  private int[] factors(int product) {
    List<Integer> factors = new ArrayList<>();
    Deque<Integer> pending = new ArrayDeque<>(List.of(2 * product));
    while (!pending.isEmpty()) {
      int literal = pending.pop();
      int node = node(literal);
      boolean isProduct = cone.isAnd(node) && isPassing(node) && !Graph.isComplemented(literal);
      if (isProduct && (node == product || style.reuses())) {
        inTerm[node] = true;
        pending.push(cone.right(node));
        pending.push(cone.left(node));
      } else {
        factors.add(literal);
      }
    }
    return factors.stream().mapToInt(Integer::intValue).toArray();
  }

  private boolean isPassing(int node) {
    return node >= cone.firstGate() && uses[node] == 1;
  }

  private void run(List<Term> terms) {
    int next = 0;
    for (int node = cone.firstGate() - 1; node < cone.size(); node++) {
      if (node >= cone.firstGate() && !inTerm[node]) {
        if (cone.isAnd(node)) {
          and(node);
        } else {
          xor(node);
        }
      }
      for (; next < terms.size() && terms.get(next).lastNode <= node; next++) {
        write(terms.get(next));
      }
    }
  }

  private void xor(int node) {
    int left = node(cone.left(node));
    int right = node(cone.right(node));
    settleIfReused(left);
    settleIfReused(right);
    parities.defineXor(node, left, right);
    int longest =
        uses[node] > 1
            ? style.longestParity()
            : Math.max(style.longestParity(), LONGEST_PASSING_PARITY);
    parities.settle(node);
    if (parities.wires(node).length > longest) {
      parities.gather(node, parities.freshWire());
    }
  }

  /** A node often gains a wire of its own only after it was made, when its operands expire. */
  private void settleIfReused(int node) {
    if (uses[node] > 1) {
      parities.settle(node);
    }
  }

  private void and(int node) {
    int[] factors = {cone.left(node), cone.right(node)};
    prepare(factors);
    int host = style.accumulates() ? host(node) : Parities.NO_WIRE;
    if (host != Parities.NO_WIRE && spareAncillas-- > 0) {
      host = Parities.NO_WIRE;
    }
    int wire = host == Parities.NO_WIRE ? parities.freshWire() : host;
    multiply(factors, parities.qubit(wire), host == Parities.NO_WIRE);
    // A host's node now includes this one, so the XOR that reads both has nothing to add.
    parities.define(node, host == Parities.NO_WIRE ? new int[] {wire} : new int[0], false);
  }

  /** Returns a wire of the value that an AND is XORed with, if neither has another use. */
  private int host(int node) {
    int xor = reader[node];
    if (uses[node] != 1 || xor == 0 || cone.isAnd(xor) || inTerm[xor]) {
      return Parities.NO_WIRE;
    }
    int other = node(cone.left(xor)) ^ node(cone.right(xor)) ^ node;
    return other < node && uses[other] == 1 ? parities.ownWire(other) : Parities.NO_WIRE;
  }

  private void write(Term term) {
    int qubit = cone.targets().get(term.target).qubit();
    if (term.factors.length > 1) {
      prepare(term.factors);
      multiply(term.factors, qubit, false);
      return;
    }
    int node = node(term.factors[0]);
    for (int wire : parities.wires(node)) {
      workspace.flip(qubit, parities.qubit(wire));
    }
    flipsTarget[term.target] ^= parities.isOpposite(term.factors[0]);
    parities.consume(node);
  }

  private void prepare(int[] factors) {
    for (int factor : factors) {
      parities.settle(node(factor));
      parities.turnUpright(factor);
    }
  }

  private void multiply(int[] factors, int target, boolean isZero) {
    Parities.Basis basis = parities.basis(target);
    int[] qubits = new int[factors.length];
    Arrays.setAll(qubits, i -> basis.isolate(factors[i], factors[(i + 1) % factors.length], false));
    if (Arrays.stream(qubits).noneMatch(qubit -> qubit == ~Graph.FALSE)) {
      int[] controls = Arrays.stream(qubits).filter(qubit -> qubit >= 0).toArray();
      if (isZero && controls.length == 2) {
        workspace.gate(Op.AND, controls, target, target);
      } else {
        workspace.flip(target, controls);
      }
    }
    basis.restore();
    for (int factor : factors) {
      parities.consume(node(factor));
    }
  }

  private void flipTargets() {
    for (int target = 0; target < flipsTarget.length; target++) {
      if (flipsTarget[target]) {
        workspace.flip(cone.targets().get(target).qubit());
      }
    }
  }
}
