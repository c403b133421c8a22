package dev.qubake.simulate;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Register;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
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
  private final Amplitudes terms;
  private final Lanes lanes;
  private final int globalPhase;
  private final BitSet bits;

  State(Circuit circuit, Amplitudes terms, int globalPhase, BitSet bits) {
    this.circuit = circuit;
    this.terms = terms;
    this.lanes = terms.lanes();
    this.globalPhase = globalPhase;
    this.bits = bits;
  }

  /** {@return how many amplitudes are not zero} */
  public int size() {
    int size = 0;
    for (int lane = 0; lane < lanes.size(); lane++) {
      size += terms.probability(lane) == 0 ? 0 : 1;
    }
    return size;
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
    int lane = terms.find(Values.checkIndex(circuit, index));
    return lane < 0 || terms.probability(lane) == 0 ? Amplitude.ZERO : at(lane);
  }

  /** {@return the amplitudes that are not zero, by index} */
  public SortedMap<BigInteger, Amplitude> amplitudes() {
    SortedMap<BigInteger, Amplitude> all = new TreeMap<>();
    for (int lane = 0; lane < lanes.size(); lane++) {
      if (terms.probability(lane) != 0) {
        all.put(lanes.value(lane, 0, circuit.qubits()), at(lane));
      }
    }
    return Collections.unmodifiableSortedMap(all);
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
    Register found = circuit.register(register);
    BitSet chosen = lanes.select(found.offset(), found.size(), Values.encode(found, value));
    double sum = 0;
    for (int lane = -1; (lane = chosen.nextSetBit(lane + 1)) >= 0; ) {
      sum += terms.probability(lane);
    }
    return sum;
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
    for (int lane = 0; lane < lanes.size(); lane++) {
      if (terms.probability(lane) != 0) {
        BigInteger value = Values.withSign(found, lanes.value(lane, found.offset(), found.size()));
        sums.merge(value, terms.probability(lane), Double::sum);
      }
    }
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
    return new Samples(circuit, draw(Samples.checkShots(shots), random), random);
  }

  /** Draws shots in one pass over the amplitudes, and so in their order. */
  List<BasisState> draw(int shots, SplittableRandom random) {
    double[] marks = new double[shots];
    for (int shot = 0; shot < shots; shot++) {
      marks[shot] = random.nextDouble();
    }
    Arrays.sort(marks);
    int last = lanes.size() - 1;
    while (terms.probability(last) == 0) {
      last--;
    }
    List<BasisState> drawn = new ArrayList<>(shots);
    double sum = 0;
    for (int lane = 0; drawn.size() < shots; lane++) {
      sum = lane == last ? 1 : sum + terms.probability(lane);
      if (marks[drawn.size()] < sum) {
        BasisState shot = new BasisState(circuit, lanes.value(lane, 0, circuit.qubits()), 0, bits);
        while (drawn.size() < shots && marks[drawn.size()] < sum) {
          drawn.add(shot);
        }
      }
    }
    return drawn;
  }

  /** Returns the only basis state, with its phase. */
  BasisState single() {
    Map.Entry<BigInteger, Amplitude> only = amplitudes().entrySet().iterator().next();
    return new BasisState(circuit, only.getKey(), only.getValue().phase(), bits);
  }

  private Amplitude at(int lane) {
    double cos = Angles.cosEighths(globalPhase);
    double sin = Angles.sinEighths(globalPhase);
    double real = terms.real(lane);
    double imaginary = terms.imaginary(lane);
    // Adding 0 turns -0.0 into 0.0, which records tell apart.
    return new Amplitude(real * cos - imaginary * sin + 0.0, real * sin + imaginary * cos + 0.0);
  }
}
