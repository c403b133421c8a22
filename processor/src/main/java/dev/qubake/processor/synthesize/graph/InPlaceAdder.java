package dev.qubake.processor.synthesize.graph;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.synthesize.graph.Tape.Op;
import java.util.Arrays;

/**
 * Adds one word onto another, for two Toffolis a bit. Carries ripple through the addend's own
 * qubits (after Takahashi, Tani and Kunihiro, with no ancilla), through one qubit (after Cuccaro
 * and others), or through ancillas that a measurement can erase (after Gidney).
 */
final class InPlaceAdder {
  private static final int ZERO = ~Graph.FALSE;
  private static final int ONE = ~Graph.TRUE;

  /** An increment without ancillas takes gates in the square of its width. */
  private static final int LONGEST_INCREMENT = 12;

  private final Workspace workspace;
  private final int[] target;
  private final int[] addend;
  private final int top;
  private int spareCarries;

  private InPlaceAdder(Workspace workspace, int[] target, int[] addend) {
    this.workspace = workspace;
    this.target = target;
    this.addend = addend;
    this.top = target.length - 1;
  }

  /** The addend's bits and the carry are distinct qubits, or complements of constant literals. */
  static void add(Workspace workspace, int[] target, int[] addend, int carry, Style style) {
    InPlaceAdder adder = new InPlaceAdder(workspace, target, addend);
    int constants = (int) Arrays.stream(addend, 0, adder.top).filter(bit -> bit < 0).count();
    adder.spareCarries = style.accumulates() ? 0 : workspace.free() - constants - 2;
    if (carry == ZERO && constants == 0 && adder.top > 0 && adder.spareCarries <= 0) {
      adder.withoutAncilla();
    } else {
      adder.ripple(0, carry);
    }
  }

  private void ripple(int i, int carry) {
    int low = Math.min(addend[i], carry);
    int high = Math.max(addend[i], carry);
    if (i == top) {
      xor(target[i], low);
      xor(target[i], high);
    } else if (high < 0) {
      ripple(i + 1, low == high ? low : target[i]);
      xor(target[i], low == high ? ZERO : ONE);
    } else if (low == ZERO && workspace.free() == 0 && isShortIncrement(i)) {
      increment(i, high);
    } else if (low < 0) {
      // With a constant 1 the carry is an OR: an AND between complements.
      xor(target[i], low);
      xor(high, low);
      carryOn(i, high, low);
      xor(high, low);
      xor(target[i], high);
    } else {
      xor(addend[i], carry);
      xor(target[i], carry);
      if (i + 1 == top || spareCarries-- > 0) {
        carryOn(i, addend[i], carry);
      } else {
        workspace.flip(carry, addend[i], target[i]);
        ripple(i + 1, carry);
        workspace.flip(carry, addend[i], target[i]);
      }
      xor(addend[i], carry);
      xor(target[i], addend[i]);
    }
  }

  private boolean isShortIncrement(int from) {
    return top - from < LONGEST_INCREMENT
        && Arrays.stream(addend, from + 1, top + 1).allMatch(bit -> bit == ZERO);
  }

  /** Adds one qubit with no ancilla for the carries, so that a counter fits in its own width. */
  private void increment(int from, int qubit) {
    for (int i = top; i >= from; i--) {
      int[] controls = Arrays.copyOfRange(target, from, i + 1);
      controls[i - from] = qubit;
      workspace.flip(target[i], controls);
    }
  }

  /** Adds the higher bits, given that their carry is (target bit AND factor) XOR rest. */
  private void carryOn(int i, int factor, int rest) {
    int[] controls = {target[i], factor};
    if (i + 1 == top) {
      workspace.flip(target[top], controls);
      ripple(top, rest);
      return;
    }
    int carry = workspace.allocate();
    workspace.gate(Op.AND, controls, carry, carry);
    xor(carry, rest);
    ripple(i + 1, carry);
    xor(carry, rest);
    workspace.gate(Op.UNAND, controls, carry, carry);
    workspace.release();
  }

  private void withoutAncilla() {
    for (int i = top - 1; i > 0; i--) {
      xor(target[i], addend[i]);
      xor(i + 1 == top ? target[top] : addend[i + 1], addend[i]);
    }
    for (int i = 1; i < top; i++) {
      workspace.flip(addend[i], addend[i - 1], target[i - 1]);
    }
    workspace.flip(target[top], addend[top - 1], target[top - 1]);
    for (int i = top - 1; i > 0; i--) {
      xor(target[i], addend[i]);
      workspace.flip(addend[i], addend[i - 1], target[i - 1]);
    }
    for (int i = 1; i + 1 < top; i++) {
      xor(addend[i + 1], addend[i]);
    }
    for (int i = 0; i <= top; i++) {
      xor(target[i], addend[i]);
    }
  }

  private void xor(int qubit, int bit) {
    xor(workspace, qubit, bit);
  }

  /** XORs a qubit or a constant, in the form that {@link #add} takes, onto a qubit. */
  static void xor(Workspace workspace, int qubit, int bit) {
    if (bit >= 0) {
      workspace.flip(qubit, bit);
    } else if (bit == ONE) {
      workspace.flip(qubit);
    }
  }
}
