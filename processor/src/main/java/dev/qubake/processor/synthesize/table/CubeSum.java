package dev.qubake.processor.synthesize.table;

import dev.qubake.processor.logic.lookup.Columns;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An exclusive sum of products, factored into a {@link ControlTree} by its most frequent variables.
 * Cubes that differ in their last variable alone take one gate, since c x + c y = c (x + y).
 */
final class CubeSum {
  private CubeSum() {}

  static void add(int[] inputs, List<Cube> cubes, Sink sink, Budget budget) {
    List<Cube> factored = new ArrayList<>();
    Map<BitSet, List<BitSet>> minterms = new LinkedHashMap<>();
    for (Cube cube : cubes) {
      // A gate on every qubit cannot be lowered without an ancilla, but a pair of them can.
      if (budget.ancillas() == 0 && Integer.bitCount(cube.support()) == inputs.length) {
        minterms
            .computeIfAbsent(cube.outputs(), unused -> new ArrayList<>())
            .add(Columns.bits(cube.ones()));
      } else {
        factored.add(cube);
      }
    }
    factor(factored, inputs.length).emit(inputs, new int[0], sink, budget);
    minterms.forEach((outputs, states) -> PairedStates.add(inputs, states, outputs, sink));
  }

  /** Adds each cube to each of its outputs by a gate of its own, which takes no CNOT. */
  static void addSingly(int[] inputs, List<Cube> cubes, Sink sink) {
    for (Cube cube : cubes) {
      int[] controls = Qubits.pick(inputs, Columns.bits(cube.support()));
      Qubits.withFlipped(
          sink.builder(),
          Qubits.pick(inputs, Columns.bits(cube.zeroes())),
          () -> cube.outputs().stream().forEach(output -> sink.add(output, controls)));
    }
  }

  private static ControlTree factor(List<Cube> cubes, int bits) {
    BitSet constant = new BitSet();
    ControlTree node = new ControlTree(constant);
    List<Cube> rest = cubes;
    for (int variable = commonest(rest, bits); variable >= 0; variable = commonest(rest, bits)) {
      int mask = 1 << variable;
      List<Cube> whenClear = new ArrayList<>();
      List<Cube> whenSet = new ArrayList<>();
      List<Cube> others = new ArrayList<>();
      for (Cube cube : rest) {
        if ((cube.support() & mask) == 0) {
          others.add(cube);
        } else {
          ((cube.ones() & mask) == 0 ? whenClear : whenSet).add(cube.without(mask));
        }
      }
      node.branch(new int[] {variable}, subtree(whenClear, bits), subtree(whenSet, bits));
      rest = others;
    }
    Map<Integer, BitSet> outputsByVariable = new LinkedHashMap<>();
    for (Cube cube : rest) {
      if (cube.ones() == 0) {
        constant.xor(cube.outputs());
      }
      if (cube.support() != 0) {
        outputsByVariable.merge(
            Integer.numberOfTrailingZeros(cube.support()), cube.outputs(), Columns::xor);
      }
    }
    Map<BitSet, BitSet> sums = new LinkedHashMap<>();
    outputsByVariable.forEach(
        (variable, outputs) -> sums.computeIfAbsent(outputs, unused -> new BitSet()).set(variable));
    sums.forEach(
        (outputs, sum) -> node.branch(sum.stream().toArray(), null, new ControlTree(outputs)));
    return node;
  }

  private static @Nullable ControlTree subtree(List<Cube> cubes, int bits) {
    return cubes.isEmpty() ? null : factor(cubes, bits);
  }

  /** Returns the variable that is in the most cubes of two literals or more, or -1. */
  private static int commonest(List<Cube> cubes, int bits) {
    int[] counts = new int[bits];
    for (Cube cube : cubes) {
      if (Integer.bitCount(cube.support()) > 1) {
        for (int rest = cube.support(); rest != 0; rest &= rest - 1) {
          counts[Integer.numberOfTrailingZeros(rest)]++;
        }
      }
    }
    int best = -1;
    for (int variable = 0; variable < bits; variable++) {
      best = counts[variable] > (best < 0 ? 0 : counts[best]) ? variable : best;
    }
    return best;
  }
}
