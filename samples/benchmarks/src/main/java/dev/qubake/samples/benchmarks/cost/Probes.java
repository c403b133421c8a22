package dev.qubake.samples.benchmarks.cost;

import dev.qubake.circuit.Circuit;
import dev.qubake.simulate.Amplitude;
import dev.qubake.simulate.Batch;
import dev.qubake.simulate.SimulationException;
import dev.qubake.simulate.Simulator;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Inputs of a case with their right outputs, the most telling first. */
record Probes(List<Probe> all) {
  /** Bounds gates times inputs for a circuit that must be simulated one input at a time. */
  private static final int SIMULATED_GATES = 300_000;

  private static final int FEWEST_SIMULATED = 4;
  private static final double TOLERANCE = 1e-6;

  /** One line of the file: two hexadecimal states, then 1 if the sign changes. */
  record Probe(BigInteger input, BigInteger output, boolean negated) {}

  private record Outcome(BigInteger state, double phase) {}

  static Probes read(Path file) throws IOException {
    List<Probe> probes = new ArrayList<>();
    for (String line : Files.readAllLines(file)) {
      String[] words = line.split(" ");
      probes.add(
          new Probe(
              new BigInteger(words[0], 16), new BigInteger(words[1], 16), words[2].equals("1")));
    }
    return new Probes(probes);
  }

  /**
   * Returns the worst fault, or "right" and how many inputs ran. Borrowed qubits get seeded values,
   * and only a global phase is forgiven.
   */
  String check(Circuit circuit, int data, int borrowed) {
    Random random = new Random(1);
    List<BigInteger> starts = new ArrayList<>();
    for (Probe probe : all) {
      BigInteger lent = new BigInteger(borrowed, random).shiftLeft(circuit.qubits() - borrowed);
      starts.add(probe.input().or(lent));
    }
    List<Outcome> outcomes;
    try {
      outcomes = run(circuit, starts);
    } catch (SimulationException e) {
      return e.reason() == SimulationException.Reason.TOO_LARGE ? "too large to check" : "wrong";
    }
    boolean garbage = false;
    boolean relativePhase = false;
    double global = outcomes.get(0).phase() - (all.get(0).negated() ? Math.PI : 0);
    for (int i = 0; i < outcomes.size(); i++) {
      Probe probe = all.get(i);
      BigInteger expected = starts.get(i).xor(probe.input()).or(probe.output());
      BigInteger difference = expected.xor(outcomes.get(i).state());
      if (difference.signum() != 0 && difference.getLowestSetBit() < data) {
        return "wrong";
      }
      garbage |= difference.signum() != 0;
      double error = outcomes.get(i).phase() - global - (probe.negated() ? Math.PI : 0);
      relativePhase |= Math.abs(Math.IEEEremainder(error, 2 * Math.PI)) > TOLERANCE;
    }
    if (garbage) {
      return "garbage";
    }
    return relativePhase ? "relative phase" : "right on " + outcomes.size();
  }

  private static List<Outcome> run(Circuit circuit, List<BigInteger> starts) {
    try {
      return batch(circuit, starts);
    } catch (SimulationException e) {
      if (e.reason() != SimulationException.Reason.NOT_CLASSICAL) {
        throw e;
      }
    }
    int affordable = Math.max(FEWEST_SIMULATED, SIMULATED_GATES / circuit.costs().gates());
    return starts.stream().limit(affordable).map(start -> simulate(circuit, start)).toList();
  }

  private static List<Outcome> batch(Circuit circuit, List<BigInteger> starts) {
    int size = starts.size();
    Batch batch = Batch.of(circuit, size);
    for (int qubit = 0; qubit < circuit.qubits(); qubit++) {
      long[] slice = new long[(size + 63) / 64];
      boolean any = false;
      for (int i = 0; i < size; i++) {
        if (starts.get(i).testBit(qubit)) {
          slice[i / 64] |= 1L << i;
          any = true;
        }
      }
      if (any) {
        batch.setSlice(qubit, slice);
      }
    }
    batch.run();
    List<BitSet> slices = new ArrayList<>();
    for (int qubit = 0; qubit < circuit.qubits(); qubit++) {
      slices.add(BitSet.valueOf(batch.slice(qubit)));
    }
    List<Outcome> outcomes = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      BigInteger state = BigInteger.ZERO;
      for (int qubit = 0; qubit < slices.size(); qubit++) {
        state = slices.get(qubit).get(i) ? state.setBit(qubit) : state;
      }
      outcomes.add(new Outcome(state, batch.phase(i)));
    }
    return outcomes;
  }

  /**
   * Returns the basis state that has all the weight, or else a negative number, which fails any
   * probe.
   */
  private static Outcome simulate(Circuit circuit, BigInteger start) {
    Simulator simulator = Simulator.of(circuit).limit(1 << 16).from(start);
    for (Map.Entry<BigInteger, Amplitude> term : simulator.run().amplitudes().entrySet()) {
      if (term.getValue().probability() > 1 - TOLERANCE) {
        return new Outcome(term.getKey(), term.getValue().phase());
      }
    }
    return new Outcome(start.not(), 0);
  }
}
