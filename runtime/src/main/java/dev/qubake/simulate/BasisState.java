package dev.qubake.simulate;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Register;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.Objects;

/** An immutable value for each qubit: the result of a classical evaluation, or one sample. */
public final class BasisState {
  private final Circuit circuit;
  private final BigInteger index;
  private final double phase;
  private final BitSet bits;

  BasisState(Circuit circuit, BigInteger index, double phase, BitSet bits) {
    this.circuit = circuit;
    this.index = index;
    this.phase = phase;
    this.bits = bits;
  }

  /**
   * {@return a register's value, negative only if the register is signed or has 64 qubits}
   *
   * @param register the register's name
   * @throws ArithmeticException if the value does not fit
   */
  public long get(String register) {
    Register found = circuit.register(register);
    return Values.narrow(found, Values.decode(found, index));
  }

  /**
   * {@return a register's value, negative only if the register is signed}
   *
   * @param register the register's name
   */
  public BigInteger getBig(String register) {
    return Values.decode(circuit.register(register), index);
  }

  /** {@return the number whose bit i is qubit i, ancillas included} */
  public BigInteger index() {
    return index;
  }

  /**
   * {@return the phase in radians, above -pi and up to pi} Multiples of pi/4 are exact, so a state
   * that a phase oracle marks has {@code Math.PI}, and any other has 0. A sample has 0.
   */
  public double phase() {
    return phase;
  }

  /**
   * {@return the last value of a classical bit}
   *
   * @param bit the bit's number
   */
  public boolean bit(int bit) {
    return bits.get(Objects.checkIndex(bit, circuit.bits()));
  }

  /** {@return text such as "a = 3, b = -1"} */
  @Override
  public String toString() {
    return Values.show(circuit, index) + (phase == 0 ? "" : ", phase " + phase);
  }
}
