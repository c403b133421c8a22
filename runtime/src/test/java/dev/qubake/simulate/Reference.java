package dev.qubake.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateType;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.Map;
import java.util.function.IntPredicate;

/** The textbook state-vector simulation, one gate at a time. */
final class Reference {
  final double[] re;
  final double[] im;
  final BitSet bits = new BitSet();

  Reference(Circuit circuit, Map<BigInteger, Amplitude> start, IntPredicate outcomes) {
    re = new double[1 << circuit.qubits()];
    im = new double[re.length];
    start.forEach(
        (index, amplitude) -> {
          re[index.intValueExact()] = amplitude.real();
          im[index.intValueExact()] = amplitude.imaginary();
        });
    keep(0, 0);
    int measurements = 0;
    for (Gate gate : circuit) {
      int target = 1 << gate.target();
      if (gate.type() == GateType.MEASURE) {
        boolean one = outcomes.test(measurements++);
        one ^= weight(target, one ? target : 0) < 1e-20;
        keep(target, one ? target : 0);
        bits.set(gate.measuredBit(), one);
      } else if (gate.condition() == Gate.NO_BIT || bits.get(gate.condition())) {
        apply(gate, target);
      }
    }
  }

  static Reference of(Circuit circuit, long index, IntPredicate outcomes) {
    return new Reference(circuit, Map.of(BigInteger.valueOf(index), new Amplitude(1, 0)), outcomes);
  }

  void assertMatches(State state, Circuit circuit) {
    int nonZero = 0;
    for (int i = 0; i < re.length; i++) {
      Amplitude expected = new Amplitude(re[i], im[i]);
      nonZero += expected.probability() > 1e-24 ? 1 : 0;
      if (!(state.amplitude(i).distance(expected) <= 1e-9)) {
        fail("Index %s has %s, not %s, after %s", i, state.amplitude(i), expected, circuit.gates());
      }
    }
    assertThat(state.size()).isEqualTo(nonZero);
    for (int bit = 0; bit < circuit.bits(); bit++) {
      assertThat(state.bit(bit)).isEqualTo(bits.get(bit));
    }
  }

  private void apply(Gate gate, int target) {
    int mask = target;
    for (int control : gate.controls()) {
      mask |= 1 << control;
    }
    double cos = Math.cos(gate.angle());
    double sin = Math.sin(gate.angle());
    for (int one = 0; one < re.length; one++) {
      if ((one & mask) != mask) {
        continue;
      }
      if (gate.type().isDiagonal()) {
        double real = re[one] * cos - im[one] * sin;
        im[one] = re[one] * sin + im[one] * cos;
        re[one] = real;
      } else {
        pair(re, one ^ target, one, gate.type() == GateType.H);
        pair(im, one ^ target, one, gate.type() == GateType.H);
      }
    }
  }

  private static void pair(double[] parts, int zero, int one, boolean hadamard) {
    double a = parts[zero];
    double b = parts[one];
    parts[zero] = hadamard ? (a + b) / Math.sqrt(2) : b;
    parts[one] = hadamard ? (a - b) / Math.sqrt(2) : a;
  }

  double weight(int mask, int value) {
    double sum = 0;
    for (int i = 0; i < re.length; i++) {
      sum += (i & mask) == value ? re[i] * re[i] + im[i] * im[i] : 0;
    }
    return sum;
  }

  private void keep(int mask, int value) {
    double norm = Math.sqrt(weight(mask, value));
    for (int i = 0; i < re.length; i++) {
      re[i] = (i & mask) == value ? re[i] / norm : 0;
      im[i] = (i & mask) == value ? im[i] / norm : 0;
    }
  }
}
