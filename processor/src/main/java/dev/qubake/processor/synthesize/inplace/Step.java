package dev.qubake.processor.synthesize.inplace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Flips a wire by the product of two parities of other wires, which takes one Toffoli. A mask of 0
 * stands for the constant 1, so a step can also be a sum of CNOTs or an X.
 */
record Step(int target, int first, int second) {
  static Step linear(int target, int mask) {
    return new Step(target, mask, 0);
  }

  boolean needsToffoli() {
    return first != 0 && second != 0 && first != second;
  }

  /** Returns the wires after this step; each wire is its value on every row. */
  long[][] apply(long[][] wires) {
    long[][] after = wires.clone();
    after[target] = Span.xor(wires[target], Span.and(parity(wires, first), parity(wires, second)));
    return after;
  }

  static long[] parity(long[][] wires, int mask) {
    long[] sum = new long[wires[0].length];
    if (mask == 0) {
      Arrays.fill(sum, -1L);
    }
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      sum = Span.xor(sum, wires[Integer.numberOfTrailingZeros(rest)]);
    }
    return sum;
  }

  List<Flip> flips() {
    List<Flip> flips = new ArrayList<>();
    if (!needsToffoli()) {
      for (int wire : Flip.wiresOf(first | second)) {
        flips.add(Flip.cnot(wire, target));
      }
      return flips.isEmpty() ? List.of(new Flip(0, target)) : flips;
    }
    // Gather first the parity that has a wire which the other does not read.
    int outer = (first & ~second) != 0 ? first : second;
    int inner = first ^ second ^ outer;
    int outerWire = Integer.numberOfTrailingZeros(outer & ~inner);
    int innerWire = Integer.numberOfTrailingZeros(inner);
    for (int wire : Flip.wiresOf(outer ^ (1 << outerWire))) {
      flips.add(Flip.cnot(wire, outerWire));
    }
    for (int wire : Flip.wiresOf(inner ^ (1 << innerWire))) {
      flips.add(Flip.cnot(wire, innerWire));
    }
    int gathering = flips.size();
    flips.add(new Flip((1 << outerWire) | (1 << innerWire), target));
    for (int i = gathering - 1; i >= 0; i--) {
      flips.add(flips.get(i));
    }
    return flips;
  }
}
