package dev.qubake.construct;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateType;
import dev.qubake.circuit.Promise;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.IntUnaryOperator;

/** A plain dense state vector, which shares no code with the constructions or the simulator. */
final class Wave {
  private static final double EPSILON = 1e-9;

  final double[] real;
  final double[] imaginary;

  Wave(int qubits) {
    real = new double[1 << qubits];
    imaginary = new double[1 << qubits];
  }

  /** Returns a wave in which every state has its own amplitude, so that one run tests them all. */
  static Wave random(int qubits, long seed) {
    Random random = new Random(seed);
    Wave wave = new Wave(qubits);
    for (int i = 0; i < wave.real.length; i++) {
      wave.real[i] = random.nextGaussian();
      wave.imaginary[i] = random.nextGaussian();
    }
    return wave;
  }

  Wave moved(int qubits, IntUnaryOperator place) {
    Wave moved = new Wave(qubits);
    for (int i = 0; i < real.length; i++) {
      moved.real[place.applyAsInt(i)] = real[i];
      moved.imaginary[place.applyAsInt(i)] = imaginary[i];
    }
    return moved;
  }

  /** Spreads a wave on data and borrowed qubits over a circuit, with its clean ancillas at 0. */
  Wave placedOn(Circuit circuit) {
    int data = circuit.dataQubits();
    int clean = circuit.cleanAncillas();
    return moved(circuit.qubits(), i -> (i & ((1 << data) - 1)) | (i >> data << (data + clean)));
  }

  /** Runs a circuit and checks its promises. Measurements must be fair coins, as the ANDs' are. */
  Wave run(Circuit circuit, BooleanSupplier outcomes) {
    boolean[] bits = new boolean[circuit.bits()];
    for (Gate gate : circuit) {
      if (gate.condition() != Gate.NO_BIT && !bits[gate.condition()]) {
        continue;
      }
      int target = 1 << gate.target();
      int controls = 0;
      for (int control : gate.controls()) {
        controls |= 1 << control;
      }
      checkPromise(gate, Promise.ZERO_BEFORE);
      if (gate.type() == GateType.MEASURE) {
        bits[gate.measuredBit()] = outcomes.getAsBoolean();
        project(target, bits[gate.measuredBit()]);
      } else {
        apply(gate, controls | target, target);
      }
      checkPromise(gate, Promise.ZERO_AFTER);
    }
    return this;
  }

  void assertEquals(Wave expected, Object what) {
    double worst = 0;
    for (int i = 0; i < real.length; i++) {
      double error =
          Math.abs(real[i] - expected.real[i]) + Math.abs(imaginary[i] - expected.imaginary[i]);
      worst = Math.max(worst, error);
    }
    assertThat(worst).as("largest error of %s", what).isLessThan(EPSILON);
  }

  private void apply(Gate gate, int mask, int target) {
    GateType type = gate.type();
    double cos = Math.cos(gate.angle());
    double sin = Math.sin(gate.angle());
    for (int i = mask; i < real.length; i = (i + 1) | mask) {
      if (type.isDiagonal()) {
        double old = real[i];
        real[i] = cos * old - sin * imaginary[i];
        imaginary[i] = sin * old + cos * imaginary[i];
      } else {
        mix(real, i ^ target, i, type.isFlip());
        mix(imaginary, i ^ target, i, type.isFlip());
      }
    }
  }

  private static void mix(double[] part, int zero, int one, boolean flip) {
    double a = part[zero];
    double b = part[one];
    part[zero] = flip ? b : (a + b) * Math.sqrt(0.5);
    part[one] = flip ? a : (a - b) * Math.sqrt(0.5);
  }

  private void project(int target, boolean outcome) {
    for (int i = 0; i < real.length; i++) {
      double scale = ((i & target) != 0) == outcome ? Math.sqrt(2) : 0;
      real[i] *= scale;
      imaginary[i] *= scale;
    }
  }

  private void checkPromise(Gate gate, Promise promise) {
    if (gate.promise() == promise) {
      int target = 1 << gate.target();
      double weight = 0;
      for (int i = target; i < real.length; i = (i + 1) | target) {
        weight += Math.abs(real[i]) + Math.abs(imaginary[i]);
      }
      assertThat(weight).as("%s of %s", promise, gate).isLessThan(EPSILON);
    }
  }
}
