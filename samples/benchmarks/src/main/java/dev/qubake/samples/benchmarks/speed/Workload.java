package dev.qubake.samples.benchmarks.speed;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.circuit.Register;
import dev.qubake.construct.Fourier;
import dev.qubake.construct.Grover;
import dev.qubake.construct.Lowering;
import dev.qubake.construct.Settings;

/**
 * A circuit to simulate, and the probability of one basis state at its end, from a closed formula.
 *
 * @param start the gates that prepare the data qubits
 * @param round the gates that follow, {@code rounds} times
 */
record Workload(Circuit start, Circuit round, int rounds, long index, double probability) {
  private static final String FOURIER = "qft";

  /** Takes a member of "Oracles" or "qft" and a width, then the rounds: "few12x50", "qft22x1". */
  static Workload named(String name) throws ReflectiveOperationException {
    String[] parts = name.split("x");
    return parts[0].startsWith(FOURIER)
        ? fourier(Integer.parseInt(parts[0].substring(FOURIER.length())))
        : search(parts[0], Integer.parseInt(parts[1]));
  }

  private static Workload search(String predicate, int rounds) throws ReflectiveOperationException {
    Circuit oracle = Inputs.circuit("OraclesCircuits", predicate + "Phase");
    int bits = oracle.dataQubits();
    Settings toffolis = Settings.DEFAULT.withAncillas(Math.max(1, oracle.cleanAncillas()));
    Circuit round = oracle.then(Lowering.lower(Grover.diffusion(bits), toffolis));
    CircuitBuilder start = Circuit.builder();
    start.h(start.register("q", bits));
    double amplitude = Math.sin((2 * rounds + 1) * Math.asin(Math.pow(2, -bits / 2.0)));
    return new Workload(
        start.build(), round, rounds, Inputs.key(predicate, bits), amplitude * amplitude);
  }

  /** Qubit j starts at a phase of j + 1 radians, so that no amplitude is ever zero. */
  private static Workload fourier(int bits) {
    CircuitBuilder start = Circuit.builder();
    Register data = start.register("q", bits);
    long index = 0;
    double probability = 1;
    for (int qubit = bits - 1; qubit >= 0; qubit--) {
      start.h(data.qubit(qubit)).phase(qubit + 1, data.qubit(qubit));
      // Each qubit gives one factor, which the next bit of the index can keep at a half or more.
      double angle = qubit + 1 + Math.scalb(2 * Math.PI * index, qubit - bits);
      index |= Math.cos(angle) < 0 ? 1L << (bits - 1 - qubit) : 0;
      probability *= (1 + Math.abs(Math.cos(angle))) / 2;
    }
    return new Workload(start.build(), Fourier.transform(bits), 1, index, probability);
  }

  Circuit circuit() {
    CircuitBuilder out = Circuit.builder();
    int[] data = out.copyRegisters(start);
    return out.apply(start, data).repeat(rounds, b -> b.apply(round, data)).build();
  }

  /** Throws unless a simulator's probability is right, to a relative tolerance. */
  void check(double found, double tolerance) {
    if (!(Math.abs(found - probability) <= tolerance * probability)) {
      throw new IllegalStateException("wrong result: " + found + " for " + probability);
    }
  }
}
