package dev.qubake.processor.synthesize.graph;

import static dev.qubake.processor.logic.Graph.node;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.synthesize.graph.Tape.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Toggles one target with no clean ancilla, on qubits in unknown states. Flipping by u AND d,
 * before and after w is XORed onto d, flips by u AND w. A chain of ANDs thus costs four Toffolis a
 * link, as in the multi-controlled X of Barenco and others. Links beyond the supply become
 * controls.
 */
final class Ladder {
  /** Shared nodes are expanded once for each reader, so the cost can be exponential. */
  private static final int MOST_GATES = 20_000;

  static final int MOST_NODES = 2_000;

  private final Workspace workspace;
  private final Cone cone;
  private final int target;
  private final int[] spares;
  private final List<Runnable> repairs = new ArrayList<>();

  private Ladder(Workspace workspace, Cone cone) {
    this.workspace = workspace;
    this.cone = cone;
    this.target = cone.targets().get(0).qubit();
    BitSet busy = new BitSet();
    for (int leaf = 1; leaf < cone.firstGate(); leaf++) {
      busy.set(workspace.qubit(cone.node(leaf)));
    }
    spares =
        workspace
            .borrowable()
            .filter(q -> q != target && !busy.get(q))
            .limit(cone.ands())
            .toArray();
  }

  /** Tells whether the ladder would cost only four Toffolis for each AND. */
  static boolean isCheap(Workspace workspace, Cone cone) {
    return applies(cone)
        && count(cone, 0) <= 2L * cone.ands()
        && new Ladder(workspace, cone).spares.length >= cone.ands() - 1;
  }

  static boolean applies(Cone cone) {
    return cone.targets().size() == 1 && cone.size() <= MOST_NODES && count(cone, 1) <= MOST_GATES;
  }

  static void toggle(Workspace workspace, Cone cone) {
    Ladder ladder = new Ladder(workspace, cone);
    ladder.flip(ladder.target, cone.root(0), new int[0], 0);
    ladder.repairs.forEach(Runnable::run);
  }

  /** Estimates the gates of one pass, where a leaf costs so many. */
  private static long count(Cone cone, int perLeaf) {
    long[] counts = new long[cone.size()];
    Arrays.fill(counts, 1, cone.firstGate(), perLeaf);
    for (int gate = cone.firstGate(); gate < cone.size(); gate++) {
      long twice = counts[node(Math.min(cone.left(gate), cone.right(gate)))];
      long sum = counts[node(cone.left(gate))] + counts[node(cone.right(gate))];
      counts[gate] = Math.min(MOST_GATES + 1, cone.isAnd(gate) ? sum + twice + 2 : sum);
    }
    return counts[node(cone.root(0))];
  }

  /**
   * XORs a literal, under controls, onto a qubit. Spares from the given one on are left toggled, by
   * values that do not depend on any spare, so a second run repairs them.
   *
   * @param controls twice each qubit, plus one if it must be 0
   */
  private void flip(int qubit, int literal, int[] controls, int spare) {
    workspace.spendEffort(1 + controls.length);
    int node = node(literal);
    if (node > 0 && node < cone.firstGate()) {
      gate(qubit, with(controls, control(literal)));
      return;
    }
    if (Graph.isComplemented(literal)) {
      gate(qubit, controls);
    }
    if (node == 0) {
      return;
    }
    int early = Math.min(cone.left(node), cone.right(node));
    int late = Math.max(cone.left(node), cone.right(node));
    if (!cone.isAnd(node)) {
      flip(qubit, early, controls, spare);
      flip(qubit, late, controls, spare);
    } else if (node(late) >= cone.firstGate() && spare < spares.length) {
      int[] sandwich = with(controls, 2 * spares[spare]);
      Runnable load = () -> flip(spares[spare], late, new int[0], spare + 1);
      flip(qubit, early, sandwich, spare + 1);
      load.run();
      flip(qubit, early, sandwich, spare + 1);
      if (qubit == target) {
        repairs.add(load);
      }
    } else if (node(early) < cone.firstGate()) {
      flip(qubit, late, with(controls, control(early)), spare);
    } else {
      throw new DoesNotFit();
    }
  }

  private int control(int leaf) {
    int literal = 2 * cone.node(node(leaf)) + (leaf & 1);
    return 2 * workspace.qubit(node(literal)) + (workspace.isInverted(literal) ? 1 : 0);
  }

  /** All gates serve the target, so that the ladder is undone whole or not at all. */
  private void gate(int qubit, int[] controls) {
    int[] distinct = Arrays.stream(controls).distinct().toArray();
    int[] qubits = Arrays.stream(distinct).map(control -> control / 2).distinct().toArray();
    if (qubits.length < distinct.length) {
      return;
    }
    Runnable invertZeros =
        () ->
            Arrays.stream(distinct)
                .filter(control -> control % 2 == 1)
                .forEach(control -> workspace.gate(Op.FLIP, new int[0], control / 2, target));
    invertZeros.run();
    if (qubit == target) {
      workspace.flip(target, qubits);
    } else {
      workspace.gate(Op.FLIP, qubits, qubit, target);
    }
    invertZeros.run();
  }

  private static int[] with(int[] controls, int control) {
    return IntStream.concat(Arrays.stream(controls), IntStream.of(control)).toArray();
  }
}
