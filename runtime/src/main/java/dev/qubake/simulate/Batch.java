package dev.qubake.simulate;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Register;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Evaluates a circuit on many basis states at once. Set the inputs, {@link #run}, then read the
 * results. It is not thread-safe.
 */
public final class Batch {
  private final Circuit circuit;
  private final BigInteger[] states;
  private final double[] phases;

  private Batch(Circuit circuit, int size) {
    this.circuit = circuit;
    states = new BigInteger[size];
    phases = new double[size];
    Arrays.fill(states, BigInteger.ZERO);
  }

  /**
   * {@return a batch whose inputs are all 0}
   *
   * @param circuit a circuit that maps basis states to basis states, in any gate set
   * @param size the number of inputs
   */
  public static Batch of(Circuit circuit, int size) {
    return new Batch(circuit, size);
  }

  /**
   * Sets a register in every input.
   *
   * @param register the name of a data register or of the borrowed ancillas
   * @param values one for each input, in the register's range
   * @return this batch
   */
  public Batch set(String register, long... values) {
    Register found = circuit.register(register);
    return set(
        register,
        Arrays.stream(values).mapToObj(v -> Values.widen(found, v)).toArray(BigInteger[]::new));
  }

  /**
   * Sets a register of any width in every input.
   *
   * @param register the name of a data register or of the borrowed ancillas
   * @param values one for each input, in the register's range
   * @return this batch
   */
  public Batch set(String register, BigInteger... values) {
    for (int i = 0; i < states.length; i++) {
      states[i] = Simulator.of(circuit).from(states[i]).with(register, values[i]).start.firstKey();
    }
    return this;
  }

  /**
   * Replaces each input by its result.
   *
   * @return this batch
   * @throws SimulationException as {@link Simulator#evaluate} does
   */
  public Batch run() {
    for (int i = 0; i < states.length; i++) {
      BasisState result = Simulator.of(circuit).from(states[i]).evaluate();
      states[i] = result.index();
      phases[i] = result.phase();
    }
    return this;
  }

  /**
   * {@return a register's value for each input}
   *
   * @param register the register's name
   */
  public long[] get(String register) {
    Register found = circuit.register(register);
    return Arrays.stream(getBig(register)).mapToLong(v -> Values.narrow(found, v)).toArray();
  }

  /**
   * {@return the value of a register of any width for each input}
   *
   * @param register the register's name
   */
  public BigInteger[] getBig(String register) {
    Register found = circuit.register(register);
    return Arrays.stream(states).map(s -> Values.decode(found, s)).toArray(BigInteger[]::new);
  }

  /**
   * {@return the phase of one result, as {@link BasisState#phase} gives it}
   *
   * @param input the input's position
   */
  public double phase(int input) {
    return phases[input];
  }
}
