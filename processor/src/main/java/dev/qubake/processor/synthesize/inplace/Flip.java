package dev.qubake.processor.synthesize.inplace;

import dev.qubake.circuit.CircuitBuilder;
import java.util.List;
import java.util.stream.IntStream;

/** An X on one of at most 31 wires, under the wires in a mask. It is its own inverse. */
record Flip(int controls, int target) {
  static Flip cnot(int control, int target) {
    return new Flip(1 << control, target);
  }

  static int[] wiresOf(int mask) {
    return IntStream.range(0, Integer.SIZE).filter(wire -> ((mask >>> wire) & 1) != 0).toArray();
  }

  /** Adds flips to a builder, where wire i is the qubit {@code wires[i]}. */
  static CircuitBuilder write(List<Flip> flips, int[] wires, CircuitBuilder out) {
    for (Flip flip : flips) {
      out.mcx(
          IntStream.of(wiresOf(flip.controls)).map(w -> wires[w]).toArray(), wires[flip.target]);
    }
    return out;
  }

  static int apply(List<Flip> flips, int state) {
    int image = state;
    for (Flip flip : flips) {
      image = flip.apply(image);
    }
    return image;
  }

  int apply(int state) {
    return (state & controls) == controls ? state ^ (1 << target) : state;
  }
}
