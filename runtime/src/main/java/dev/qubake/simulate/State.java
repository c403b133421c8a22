package dev.qubake.simulate;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Register;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * The immutable quantum state at the end of one run. A basis state's index is the number whose bit
 * i is qubit i, ancillas included.
 */
public final class State {
  private final Circuit circuit;
  private final SortedMap<BigInteger, Amplitude> terms;
  final BitSet bits;

  State(Circuit circuit, SortedMap<BigInteger, Amplitude> terms, BitSet bits) {
    this.circuit = circuit;
    this.terms = terms;
    this.bits = bits;
  }

  /** {@return how many amplitudes are not zero} */
  public int size() {
    return terms.size();
  }

  /**
   * {@return the amplitude of a basis state}
   *
   * @param index the basis state
   */
  public Amplitude amplitude(long index) {
    return amplitude(BigInteger.valueOf(index));
  }

  /**
   * {@return the amplitude of a basis state}
   *
   * @param index the basis state
   */
  public Amplitude amplitude(BigInteger index) {
    return terms.getOrDefault(Values.checkIndex(circuit, index), Amplitude.ZERO);
  }

  /** {@return the amplitudes that are not zero, by index} */
  public SortedMap<BigInteger, Amplitude> amplitudes() {
    return Collections.unmodifiableSortedMap(terms);
  }

  /**
   * {@return the chance that measuring a register gives a value}
   *
   * @param register the register's name
   * @param value a value that the register can hold
   */
  public double probability(String register, long value) {
    return probability(register, Values.widen(circuit.register(register), value));
  }

  /**
   * {@return the chance that measuring a register gives a value}
   *
   * @param register the register's name
   * @param value a value that the register can hold
   */
  public double probability(String register, BigInteger value) {
    Values.encode(circuit.register(register), value);
    return probabilitiesBig(register).getOrDefault(value, 0.0);
  }

  /**
   * {@return the chance of each value that measuring a register can give}
   *
   * @param register the register's name
   * @throws ArithmeticException if a value does not fit
   */
  public SortedMap<Long, Double> probabilities(String register) {
    return Values.narrowKeys(circuit.register(register), probabilitiesBig(register));
  }

  /**
   * {@return the chance of each value that measuring a register of any width can give}
   *
   * @param register the register's name
   */
  public SortedMap<BigInteger, Double> probabilitiesBig(String register) {
    Register found = circuit.register(register);
    SortedMap<BigInteger, Double> sums = new TreeMap<>();
    terms.forEach((i, a) -> sums.merge(Values.decode(found, i), a.probability(), Double::sum));
    return Collections.unmodifiableSortedMap(sums);
  }

  /**
   * {@return the last value of a classical bit in this run}
   *
   * @param bit the bit's number
   */
  public boolean bit(int bit) {
    return bits.get(Objects.checkIndex(bit, circuit.bits()));
  }

  /**
   * {@return the results of measuring copies of this state} They all share this run's mid-circuit
   * outcomes; {@link Simulator#sample} draws those afresh.
   *
   * @param shots 1 or more
   * @param seed the same seed gives the same samples
   */
  public Samples sample(int shots, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<BasisState> drawn = new ArrayList<>();
    for (int shot = 0; shot < shots; shot++) {
      double rest = random.nextDouble();
      BigInteger chosen = terms.lastKey();
      for (var term : terms.entrySet()) {
        rest -= term.getValue().probability();
        if (rest < 0) {
          chosen = term.getKey();
          break;
        }
      }
      drawn.add(new BasisState(circuit, chosen, 0, bits));
    }
    return new Samples(circuit, drawn);
  }
}
