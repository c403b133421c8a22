package dev.qubake.simulate;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Register;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.TreeMap;

/** The immutable results of measuring every qubit at the end of several runs. */
public final class Samples {
  private final Circuit circuit;
  private final List<BasisState> shots;

  Samples(Circuit circuit, List<BasisState> shots, SplittableRandom random) {
    // Shots are drawn in groups; shuffled, any part of the list is a fair sample too.
    for (int i = shots.size() - 1; i > 0; i--) {
      Collections.swap(shots, i, random.nextInt(i + 1));
    }
    this.circuit = circuit;
    this.shots = Collections.unmodifiableList(shots);
  }

  static int checkShots(int shots) {
    if (shots < 1) {
      throw new IllegalArgumentException("Cannot take " + shots + " shots. Use 1 or more.");
    }
    return shots;
  }

  /**
   * {@return how often each value of a register came up}
   *
   * @param register the register's name
   * @throws ArithmeticException if a value does not fit
   */
  public SortedMap<Long, Integer> get(String register) {
    return Values.narrowKeys(circuit.register(register), getBig(register));
  }

  /**
   * {@return how often each value of a register of any width came up}
   *
   * @param register the register's name
   */
  public SortedMap<BigInteger, Integer> getBig(String register) {
    Register found = circuit.register(register);
    SortedMap<BigInteger, Integer> counts = new TreeMap<>();
    for (BasisState shot : shots) {
      counts.merge(Values.decode(found, shot.index()), 1, Integer::sum);
    }
    return Collections.unmodifiableSortedMap(counts);
  }

  /**
   * {@return the value of a register that came up most often, the lowest in a tie}
   *
   * @param register the register's name
   */
  public long mostFrequent(String register) {
    return Collections.max(get(register).entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  /** {@return each run's result, which shows how registers and classical bits go together} */
  public List<BasisState> shots() {
    return shots;
  }

  /** {@return the counts of each data register} */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ");
    for (Register register : circuit.dataRegisters()) {
      text.add(register.name() + " = " + getBig(register.name()));
    }
    return text.toString();
  }
}
