package dev.qubake.processor.synthesize.graph;

import dev.qubake.processor.logic.Graph;
import java.util.Arrays;
import java.util.BitSet;

/** A cone without ANDs, as a matrix over its leaves. It needs no Toffoli and no ancilla. */
final class AffineCone {
  /** Beyond this, the matrices of a cone's nodes take too much memory and elimination too long. */
  private static final long MOST_MATRIX_BITS = 1L << 29;

  private final Workspace workspace;
  private final Cone cone;

  // By target: the leaves whose qubits' parity it is, and whether it is the opposite.
  private final BitSet[] rows;
  private final boolean[] opposite;

  AffineCone(Workspace workspace, Cone cone) {
    if (cone.ands() > 0 || (long) cone.size() * cone.firstGate() > MOST_MATRIX_BITS) {
      throw new DoesNotFit();
    }
    this.workspace = workspace;
    this.cone = cone;
    // Bit 0, which is no leaf, carries the constant.
    BitSet[] parities = new BitSet[cone.size()];
    Arrays.setAll(parities, node -> new BitSet());
    for (int node = 1; node < cone.size(); node++) {
      if (node < cone.firstGate()) {
        parities[node].set(node);
        parities[node].set(0, workspace.isInverted(2 * cone.node(node)));
      } else {
        parities[node].xor(parities[Graph.node(cone.left(node))]);
        parities[node].xor(parities[Graph.node(cone.right(node))]);
      }
    }
    rows = new BitSet[cone.targets().size()];
    opposite = new boolean[rows.length];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = (BitSet) parities[Graph.node(cone.root(i))].clone();
      opposite[i] = rows[i].get(0) ^ Graph.isComplemented(cone.root(i));
      rows[i].clear(0);
    }
  }

  /** XORs each value onto its target, one CNOT for each 1 in the matrix. */
  void toggle() {
    for (int i = 0; i < rows.length; i++) {
      int target = cone.targets().get(i).qubit();
      rows[i].stream().forEach(leaf -> workspace.flip(target, qubit(leaf)));
      workspace.checkGates();
    }
    flipOpposites();
  }

  /** Replaces the leaves by the values. The leaves must be in exactly the targets' qubits. */
  void overwrite() {
    if (cone.firstGate() - 1 != rows.length) {
      throw new DoesNotFit();
    }
    // Columns are reduced to the identity; adding column j to k is a CNOT from qubit k to qubit j.
    BitSet[] columns = new BitSet[rows.length];
    Arrays.setAll(columns, column -> new BitSet());
    for (int i = 0; i < rows.length; i++) {
      int target = cone.targets().get(i).qubit();
      rows[i].stream().forEach(leaf -> columns[qubit(leaf)].set(target));
    }
    for (int row = 0; row < columns.length; row++) {
      int pivot = row;
      while (!columns[pivot].get(row)) {
        if (++pivot == columns.length) {
          throw new DoesNotFit();
        }
      }
      if (pivot != row) {
        addColumn(columns, pivot, row);
      }
      for (int column = 0; column < columns.length; column++) {
        if (column != row && columns[column].get(row)) {
          addColumn(columns, row, column);
        }
      }
      workspace.checkGates();
    }
    flipOpposites();
  }

  private void addColumn(BitSet[] columns, int from, int to) {
    columns[to].xor(columns[from]);
    workspace.flip(from, to);
  }

  private void flipOpposites() {
    for (int i = 0; i < rows.length; i++) {
      if (opposite[i]) {
        workspace.flip(cone.targets().get(i).qubit());
      }
    }
  }

  private int qubit(int leaf) {
    return workspace.qubit(cone.node(leaf));
  }
}
