package dev.qubake.construct;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/**
 * Seeded circuits that are rich in mirrors, repeats and ANDs, which is what the passes look for.
 */
final class RandomCircuits {
  private final Random random;
  private final boolean phases;
  private final CircuitBuilder out = Circuit.builder();
  private final List<Integer> live = new ArrayList<>();

  private RandomCircuits(long seed, boolean phases) {
    this.random = new Random(seed * 0x9E3779B97F4A7C15L);
    this.phases = phases;
  }

  static Circuit of(long seed, boolean phases) {
    RandomCircuits maker = new RandomCircuits(seed, phases);
    Arrays.stream(maker.out.register("q", 3 + (int) (seed % 4)).qubits()).forEach(maker.live::add);
    maker.block(3);
    return maker.out.build();
  }

  private void block(int depth) {
    for (int i = random.nextInt(4); i >= 0; i--) {
      int[] wires = shuffled();
      int choice = depth == 0 ? 9 : random.nextInt(7);
      if (choice == 0) {
        out.within(b -> block(0), b -> block(depth - 1));
      } else if (choice == 1) {
        Consumer<CircuitBuilder> twice = gate(wires);
        twice.accept(out);
        block(depth - 1);
        twice.accept(out);
      } else if (choice == 2) {
        useAnd(wires);
      } else if (choice == 3) {
        block(depth - 1);
      } else {
        gate(wires).accept(out);
      }
    }
  }

  private void useAnd(int[] wires) {
    int ancilla = out.allocateAncilla();
    Consumer<CircuitBuilder> compute =
        switch (random.nextInt(4)) {
          case 0 -> b -> b.mcx(Arrays.copyOf(wires, wires.length - 1), ancilla);
          case 1 -> b -> b.x(ancilla).x(ancilla).and(wires[0], wires[1], ancilla).x(ancilla);
          case 2 -> b -> b.and(wires[0], wires[1], ancilla).cnot(wires[0], ancilla);
          default -> b -> b.x(ancilla).toffoli(wires[0], wires[1], ancilla);
        };
    int last = wires[wires.length - 1];
    Consumer<CircuitBuilder> use =
        switch (random.nextInt(4)) {
          case 0 -> b -> b.cz(ancilla, last);
          case 1 -> b -> b.toffoli(ancilla, wires[0], last);
          case 2 -> b -> b.h(last).cnot(last, ancilla).z(ancilla).cnot(last, ancilla);
          default -> b -> {};
        };
    out.within(compute, use).releaseAncilla(ancilla);
  }

  private Consumer<CircuitBuilder> gate(int[] wires) {
    int target = wires[wires.length - 1];
    int[] controls = Arrays.copyOf(wires, random.nextInt(wires.length));
    double angle = Math.PI / 4 * (random.nextInt(16) - 8);
    return switch (random.nextInt(phases ? 14 : 11)) {
      case 0 -> b -> b.x(target);
      case 1 -> b -> b.h(target);
      case 2 -> b -> b.cnot(wires[0], target);
      case 3, 4 -> b -> b.mcx(controls, target);
      case 5 -> b -> b.mcz(controls, target);
      case 6 -> b -> b.h(target).toffoli(wires[0], wires[1], target).h(target);
      case 11 -> b -> b.t(target);
      case 12 -> b -> b.sdg(target);
      case 13 -> b -> b.controlledPhase(angle, controls, target);
      default -> b -> b.toffoli(wires[0], wires[1], target);
    };
  }

  private int[] shuffled() {
    Collections.shuffle(live, random);
    return live.stream().mapToInt(Integer::intValue).toArray();
  }
}
