package dev.qubake.processor.synthesize.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.circuit.Circuit;
import dev.qubake.processor.spec.Kind;
import dev.qubake.processor.spec.Specification;
import dev.qubake.simulate.BasisState;
import dev.qubake.simulate.Simulator;
import java.math.BigInteger;
import java.util.Random;

/** Simulates a circuit on random states, with its phases, ancillas and promises. */
final class CircuitCheck {
  private CircuitCheck() {}

  static void assertImplements(Circuit circuit, Specification spec, int states) {
    Random random = new Random(3);
    int inputBits = spec.signature().inputBits();
    for (int i = 0; i < states; i++) {
      BigInteger x = new BigInteger(inputBits, random);
      BigInteger y = new BigInteger(spec.width() - inputBits, random);
      BigInteger f = spec.reference().apply(x);
      BigInteger expected =
          switch (spec.kind()) {
            case PERMUTATION -> f;
            case ORACLE -> x.or(y.xor(f).shiftLeft(inputBits));
            case PHASE_ORACLE -> x;
          };
      BasisState end =
          Simulator.of(circuit).from(x.or(y.shiftLeft(inputBits))).seed(i).strict().evaluate();
      assertThat(end.index()).isEqualTo(expected);
      boolean flips = spec.kind() == Kind.PHASE_ORACLE && f.signum() != 0;
      assertThat(Math.abs(end.phase())).isEqualTo(flips ? Math.PI : 0);
    }
  }
}
