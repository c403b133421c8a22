package dev.qubake.simulate;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import java.util.Arrays;
import java.util.Random;

/** Seeded random gates. */
final class Scrambles {
  /** The kinds of step. Each includes those before it. */
  enum Level {
    FLIPS(4),
    EIGHTHS(8),
    GADGETS(11),
    HADAMARDS(14),
    ROTATIONS(16),
    MEASUREMENTS(19);

    final int kinds;

    Level(int kinds) {
      this.kinds = kinds;
    }
  }

  private Scrambles() {}

  static Circuit circuit(Random random, int qubits, int steps, Level level) {
    CircuitBuilder builder = Circuit.builder();
    builder.register("q", qubits);
    add(builder, random, qubits, steps, level);
    return builder.build();
  }

  /** Adds steps on the first four or more qubits. */
  static void add(CircuitBuilder builder, Random random, int qubits, int steps, Level level) {
    for (int step = 0; step < steps; step++) {
      int[] q = random.ints(0, qubits).distinct().limit(4).toArray();
      int[] controls = Arrays.copyOfRange(q, 1, 1 + random.nextInt(4));
      int t = q[0];
      switch (random.nextInt(level.kinds)) {
        case 0 -> builder.x(t);
        case 1 -> builder.cnot(q[1], t);
        case 2 -> builder.toffoli(q[1], q[2], t);
        case 3 -> builder.mcx(controls, t);
        case 4 -> builder.mcz(controls, t);
        case 5 -> builder.t(t).sdg(q[1]);
        case 6 -> builder.s(t).tdg(q[1]);
        case 7 -> builder.controlledPhase(random.nextInt(8) * Math.PI / 4, controls, t);
        case 8 -> builder.h(t).mcz(controls, t).h(t);
        case 9 ->
            builder.h(t).t(t).cnot(q[1], t).tdg(t).cnot(q[2], t).t(t).cnot(q[1], t).tdg(t).h(t);
        case 10 ->
            builder.within(
                b -> b.h(t).t(t).cnot(q[1], t).tdg(t).h(t), b -> b.mcz(new int[] {q[2], q[3]}, t));
        case 11, 12 -> builder.h(t);
        case 13 -> builder.h(t).h(q[1]).h(q[2]);
        case 14, 15 -> builder.controlledPhase(random.nextDouble() * 7, controls, t);
        case 16 -> builder.measure(t, builder.allocateBit());
        case 17 -> {
          int bit = builder.allocateBit();
          builder.measure(t, bit).ifBit(bit, b -> b.h(q[1]).mcx(controls, t).t(q[2]));
        }
        default -> {
          int bit = builder.allocateBit();
          int ancilla = builder.allocateAncilla();
          builder.and(q[1], q[2], ancilla).cnot(ancilla, t).h(ancilla).measure(ancilla, bit);
          builder.ifBit(bit, b -> b.t(ancilla).x(ancilla).cz(q[1], q[2])).releaseAncilla(ancilla);
        }
      }
    }
  }
}
