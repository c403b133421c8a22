package dev.qubake.simulate;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Register;
import dev.qubake.simulate.SimulationException.Reason;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs a circuit of any width, at a cost that follows the number of non-zero amplitudes. It is
 * immutable and thread-safe: each setting returns a changed copy. All qubits start as 0 unless set.
 *
 * <pre>{@code
 * long sum = Simulator.of(adder).with("a", 3).with("b", 4).evaluate().get("result");
 * long key = Simulator.of(search).seed(1).sample(1000).mostFrequent("x");
 * }</pre>
 */
public final class Simulator {
  private final Circuit circuit;
  private final SortedMap<BigInteger, Amplitude> start;
  private final long seed;
  private final @Nullable IntPredicate outcomes;
  private final int limit;
  private final boolean strict;

  private Simulator(
      Circuit circuit,
      SortedMap<BigInteger, Amplitude> start,
      long seed,
      @Nullable IntPredicate outcomes,
      int limit,
      boolean strict) {
    this.circuit = circuit;
    this.start = start;
    this.seed = seed;
    this.outcomes = outcomes;
    this.limit = limit;
    this.strict = strict;
  }

  /**
   * {@return a simulator whose qubits all start as 0, with seed 0}
   *
   * @param circuit the circuit to run
   */
  public static Simulator of(Circuit circuit) {
    return new Simulator(circuit, new TreeMap<>(), 0, null, 0, false).from(BigInteger.ZERO);
  }

  /**
   * {@return a copy in which a register starts with a value}
   *
   * @param register the name of a data register or of the borrowed ancillas
   * @param value a value in the register's range; any long fits a register of 64 qubits
   */
  public Simulator with(String register, long value) {
    return with(register, Values.widen(circuit.register(register), value));
  }

  /**
   * {@return a copy in which a register starts with a value}
   *
   * @param register the name of a data register or of the borrowed ancillas
   * @param value a value in the register's range
   */
  public Simulator with(String register, BigInteger value) {
    Register found = Values.input(circuit, register);
    BigInteger bits = Values.encode(found, value).shiftLeft(found.offset());
    BigInteger mask = Values.mask(found.size()).shiftLeft(found.offset());
    BigInteger old = start.firstKey().and(mask);
    SortedMap<BigInteger, Amplitude> changed = new TreeMap<>();
    for (Map.Entry<BigInteger, Amplitude> term : start.entrySet()) {
      if (!term.getKey().and(mask).equals(old)) {
        throw new IllegalArgumentException(
            "The register %s starts in a superposition. Put its value in the indices given to from()."
                .formatted(found));
      }
      changed.put(term.getKey().xor(old).or(bits), term.getValue());
    }
    return new Simulator(circuit, changed, seed, outcomes, limit, strict);
  }

  /**
   * {@return a copy that starts in a basis state, in place of any earlier start}
   *
   * @param index the number whose bit i is qubit i
   */
  public Simulator from(BigInteger index) {
    return from(Map.of(index, new Amplitude(1, 0)));
  }

  /**
   * {@return a copy that starts in a superposition, in place of any earlier start}
   *
   * @param amplitudes by the number whose bit i is qubit i; they are scaled to norm 1
   */
  public Simulator from(Map<BigInteger, Amplitude> amplitudes) {
    SortedMap<BigInteger, Amplitude> scaled = new TreeMap<>(amplitudes);
    double total = 0;
    for (Amplitude amplitude : scaled.values()) {
      total += amplitude.probability();
    }
    if (total == 0 || !Double.isFinite(total)) {
      throw new IllegalArgumentException(
          "The amplitudes' squared norm is " + total + ". Give finite ones, not all zero.");
    }
    double norm = Math.sqrt(total);
    for (var terms = scaled.entrySet().iterator(); terms.hasNext(); ) {
      Map.Entry<BigInteger, Amplitude> term = terms.next();
      Values.checkIndex(circuit, term.getKey());
      Amplitude given = term.getValue();
      if (given.probability() == 0) {
        terms.remove();
      } else {
        term.setValue(new Amplitude(given.real() / norm, given.imaginary() / norm));
      }
    }
    return new Simulator(circuit, scaled, seed, outcomes, limit, strict);
  }

  /**
   * {@return a copy that draws measurements and samples from another seed}
   *
   * @param seed the same seed gives the same results
   */
  public Simulator seed(long seed) {
    return new Simulator(circuit, start, seed, outcomes, limit, strict);
  }

  /**
   * {@return a copy whose measurements give chosen outcomes} A measurement whose chosen outcome is
   * impossible gives the other one.
   *
   * @param outcomes maps a measurement's position among the circuit's measurements, from 0, to true
   *     for outcome 1
   */
  public Simulator outcomes(IntPredicate outcomes) {
    return new Simulator(circuit, start, seed, outcomes, limit, strict);
  }

  /**
   * {@return a copy that throws a {@link SimulationException} before it holds more amplitudes} By
   * default the limit is what fits in half the maximum heap.
   *
   * @param amplitudes 1 or more
   */
  public Simulator limit(int amplitudes) {
    if (amplitudes < 1) {
      throw new IllegalArgumentException("The limit is " + amplitudes + ". Use 1 or more.");
    }
    return new Simulator(circuit, start, seed, outcomes, amplitudes, strict);
  }

  /**
   * {@return a copy that throws a {@link SimulationException} if a Toffoli breaks its promise or a
   * clean ancilla does not end as 0}
   */
  public Simulator strict() {
    return new Simulator(circuit, start, seed, outcomes, limit, true);
  }

  /**
   * {@return the basis state that the circuit maps the starting one to, with its phase} The circuit
   * may pass through superpositions on the way, as those in Clifford+T do.
   *
   * @throws SimulationException if the result is a superposition, an ancilla is not restored or a
   *     promise is broken
   */
  public BasisState evaluate() {
    State state = start.size() == 1 ? strict().finish(false) : null;
    if (state == null || state.size() != 1) {
      throw new SimulationException(
          Reason.NOT_CLASSICAL,
          0,
          "The circuit starts or ends in a superposition. Use run() or sample() instead.");
    }
    BasisState result = state.single();
    int highestChanged = result.index().xor(start.firstKey()).bitLength() - 1;
    if (highestChanged >= circuit.qubits() - circuit.borrowedAncillas()) {
      throw Failure.dirty(highestChanged, 0).explain(circuit, 0, "");
    }
    return result;
  }

  /**
   * {@return the state after one run}
   *
   * @throws SimulationException if the state passes the limit
   */
  public State run() {
    return finish(true);
  }

  /**
   * {@return the results of running the circuit several times and measuring every qubit}
   *
   * @param shots 1 or more
   * @throws SimulationException if the state passes the limit
   */
  public Samples sample(int shots) {
    SplittableRandom random = new SplittableRandom(seed);
    List<BasisState> drawn = new ArrayList<>();
    try {
      begin(random).sample(Samples.checkShots(shots), drawn);
    } catch (OutOfMemoryError e) {
      throw outOfMemory();
    }
    return new Samples(circuit, drawn, random);
  }

  private State finish(boolean trustsLayers) {
    try {
      return begin(new SplittableRandom(seed)).finish(trustsLayers);
    } catch (OutOfMemoryError e) {
      throw outOfMemory();
    }
  }

  /**
   * The limit comes first unless it was raised or the heap is in use; the run is garbage by now.
   */
  private static SimulationException outOfMemory() {
    return Capacity.exceeded("The state does not fit the free heap");
  }

  private Run begin(SplittableRandom random) {
    Capacity capacity = new Capacity(limit);
    Sparse state = Sparse.of(circuit.qubits(), start);
    capacity.requireSparse(start.size(), 0);
    return new Run(new Script(circuit, strict), capacity, outcomes, random, state);
  }
}
