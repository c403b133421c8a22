package dev.qubake.simulate;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.GateList;
import dev.qubake.circuit.GateType;
import dev.qubake.circuit.Promise;
import dev.qubake.simulate.SimulationException.Reason;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** One pass through a circuit's gates. */
final class Run {
  private static final class Term {
    BitSet key = new BitSet();
    double re;
    double im;
  }

  private final Simulator settings;
  private final BitSet bits = new BitSet();
  private final SplittableRandom random;
  private List<Term> terms = new ArrayList<>();
  private int measurements;

  Run(Simulator settings) {
    this.settings = settings;
    random = new SplittableRandom(settings.seed);
    settings.start.forEach(
        (index, amplitude) -> {
          Term term = new Term();
          for (int i = 0; i < index.bitLength(); i++) {
            term.key.set(i, index.testBit(i));
          }
          term.re = amplitude.real();
          term.im = amplitude.imaginary();
          terms.add(term);
        });
  }

  State finish() {
    Circuit circuit = settings.circuit;
    GateList gates = circuit.gates();
    for (int i = 0; i < gates.size(); i++) {
      if (gates.condition(i) < 0 || bits.get(gates.condition(i))) {
        switch (gates.type(i)) {
          case H -> hadamard(gates.target(i));
          case MEASURE -> bits.set(gates.measuredBit(i), measure(gates.target(i)));
          default -> controlled(gates, i);
        }
      }
    }
    SortedMap<BigInteger, Amplitude> result = new TreeMap<>();
    for (Term term : terms) {
      int dirty = term.key.nextSetBit(circuit.dataQubits());
      if (settings.strict && dirty >= 0 && dirty < circuit.qubits() - circuit.borrowedAncillas()) {
        throw new SimulationException(
            Reason.DIRTY_ANCILLA, 0, Values.qubitName(circuit, dirty) + " does not end as 0.");
      }
      byte[] little = term.key.toByteArray();
      byte[] big = new byte[little.length];
      for (int i = 0; i < big.length; i++) {
        big[i] = little[big.length - 1 - i];
      }
      result.put(new BigInteger(1, big), new Amplitude(term.re, term.im));
    }
    return new State(circuit, result, bits);
  }

  private void controlled(GateList gates, int i) {
    GateType type = gates.type(i);
    int target = gates.target(i);
    int[] controls = gates.controls(i);
    double cos = Angles.cos(gates.angle(i));
    double sin = Angles.sin(gates.angle(i));
    Promise promise = settings.strict ? gates.promise(i) : Promise.NONE;
    for (Term term : terms) {
      boolean on = true;
      for (int k = 0; on && k < controls.length; k++) {
        on = term.key.get(controls[k]);
      }
      boolean before = term.key.get(target);
      if (promise == Promise.ZERO_BEFORE ? before : promise == Promise.ZERO_AFTER && before != on) {
        throw new SimulationException(
            Reason.BROKEN_PROMISE, 0, "Gate " + i + " (" + gates.get(i) + ") breaks its promise.");
      }
      if (on && type.isFlip()) {
        term.key.flip(target);
      } else if (on && before) {
        double re = term.re * cos - term.im * sin;
        term.im = term.re * sin + term.im * cos;
        term.re = re;
      }
    }
  }

  private void hadamard(int target) {
    Map<BitSet, Term> next = new LinkedHashMap<>();
    for (Term term : terms) {
      for (int value = 0; value < 2; value++) {
        BitSet key = (BitSet) term.key.clone();
        key.set(target, value == 1);
        Term sum = next.computeIfAbsent(key, k -> new Term());
        sum.key = key;
        double factor = Math.sqrt(0.5) * (value == 1 && term.key.get(target) ? -1 : 1);
        sum.re += factor * term.re;
        sum.im += factor * term.im;
      }
    }
    terms = new ArrayList<>(next.values());
    terms.removeIf(term -> term.re * term.re + term.im * term.im < 1e-24);
    if (terms.size() > (settings.limit == 0 ? 1 << 21 : settings.limit)) {
      throw new SimulationException(Reason.TOO_LARGE, 0, "The state has too many amplitudes.");
    }
  }

  private boolean measure(int target) {
    double[] chance = new double[2];
    for (Term term : terms) {
      chance[term.key.get(target) ? 1 : 0] += term.re * term.re + term.im * term.im;
    }
    boolean wanted =
        settings.outcomes == null
            ? random.nextDouble() < chance[1]
            : settings.outcomes.test(measurements++);
    boolean outcome = wanted ? chance[1] > 0 : chance[0] == 0;
    terms.removeIf(term -> term.key.get(target) != outcome);
    double norm = Math.sqrt(chance[outcome ? 1 : 0]);
    for (Term term : terms) {
      term.re /= norm;
      term.im /= norm;
    }
    return outcome;
  }
}
