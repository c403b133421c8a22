package dev.qubake.export;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.circuit.Gate;
import java.io.IOException;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Exact definitions of the multi-controlled gates that qelib1.inc lacks. They add no qubit.
 *
 * <p>{@code mcxK} takes K controls, the target and a qubit that it borrows. {@code mcphaseK} takes
 * K controls and the target. It sheds one control b at a time, by 2ab = a + b - (a xor b) with a
 * the AND of the other controls, so its size is quadratic in K.
 */
final class Qasm2Definitions {
  static final int MOST_PHASE_CONTROLS = 256;

  private final BitSet flips = new BitSet();
  private final BitSet phases = new BitSet();

  static String flipName(int controls) {
    return controls > 2 ? "mcx" + controls : controls == 2 ? "ccx" : controls == 1 ? "cx" : "x";
  }

  static String phaseName(int controls) {
    return controls > 1 ? "mcphase" + controls : controls == 1 ? "cu1" : "u1";
  }

  void requireFlip(int controls) {
    flips.set(controls);
  }

  void requirePhase(int controls) {
    if (controls > MOST_PHASE_CONTROLS) {
      throw new IllegalArgumentException(
          ("OpenQASM 2 has no gate with %s controls, and this one cannot be defined in a file of"
                  + " reasonable size (the most is %s). Use OpenQasm.v3, or first lower the"
                  + " circuit to GateSet.TOFFOLI with Lowering.lower, which adds ancillas.")
              .formatted(controls, MOST_PHASE_CONTROLS));
    }
    phases.set(controls);
    flips.set(0, controls);
  }

  void write(Output output) throws IOException {
    for (int k = flips.nextSetBit(3); k >= 0; k = flips.nextSetBit(k + 1)) {
      defineFlip(output.text, k);
      output.flushIfFull();
    }
    for (int k = phases.nextSetBit(2); k >= 0; k = phases.nextSetBit(k + 1)) {
      definePhase(output.text, k);
      output.flushIfFull();
    }
  }

  private static void defineFlip(StringBuilder text, int controls) {
    text.append("// X under ").append(controls).append(" controls; the last qubit is borrowed\n");
    text.append("gate ").append(flipName(controls)).append(' ');
    text.append(first(controls + 2)).append(" {\n");
    for (Gate gate : borrowingFlip(controls)) {
      text.append("  ").append(QasmWords.fixedGate(gate.type()));
      for (int control : gate.controls()) {
        text.append('q').append(control).append(", ");
      }
      text.append('q').append(gate.target()).append(";\n");
    }
    text.append("}\n");
  }

  private static void definePhase(StringBuilder text, int controls) {
    text.append("gate ").append(phaseName(controls)).append("(theta) ");
    text.append(first(controls + 1)).append(" {\n");
    String target = ", q" + controls;
    String angle = "theta";
    for (int last = controls - 1; last > 0; last--) {
      angle = "theta*" + Angles.decimal(Math.scalb(1.0, last - controls));
      String pair = ") q" + last + target + ";\n";
      String flip = "  " + flipName(last) + " " + first(last + 1) + (last > 2 ? target : "");
      text.append("  cu1(").append(angle).append(pair).append(flip).append(";\n");
      text.append("  cu1(-").append(angle).append(pair).append(flip).append(";\n");
    }
    text.append("  cu1(").append(angle).append(") q0").append(target).append(";\n}\n");
  }

  private static String first(int qubits) {
    StringBuilder list = new StringBuilder("q0");
    for (int i = 1; i < qubits; i++) {
      list.append(", q").append(i);
    }
    return list.toString();
  }

  private static Circuit borrowingFlip(int k) {
    CircuitBuilder b = Circuit.builder();
    b.register("q", k + 2);
    int half = (k + 1) / 2;
    int[] low = IntStream.range(0, half).toArray();
    int[] high = IntStream.concat(IntStream.range(half, k), IntStream.of(k + 1)).toArray();
    for (int i = 0; i < 2; i++) {
      ladder(b, low, k + 1, high);
      ladder(b, high, k, low);
    }
    return b.build();
  }

  private static void ladder(CircuitBuilder b, int[] c, int target, int[] dirty) {
    int n = c.length;
    if (n < 3) {
      b.mcx(c, target);
      return;
    }
    for (int pass = 0; pass < 2; pass++) {
      b.toffoli(c[n - 1], dirty[n - 3], target);
      for (int i = n - 2; i >= 2; i--) {
        b.toffoli(c[i], dirty[i - 2], dirty[i - 1]);
      }
      b.toffoli(c[0], c[1], dirty[0]);
      for (int i = 2; i <= n - 2; i++) {
        b.toffoli(c[i], dirty[i - 2], dirty[i - 1]);
      }
    }
  }
}
