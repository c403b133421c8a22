package dev.qubake.circuit;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable, thread-safe quantum circuit.
 *
 * <p>Qubits are laid out as the data registers in order, then the clean ancillas, then the borrowed
 * ones. Two circuits are equal if they have the same registers and the same gates in the same
 * order.
 */
public final class Circuit implements Iterable<Gate> {
  private final List<Register> registers;
  private final int bits;
  private final GateList gates;
  private final int[] qubitsByRole = new int[Register.Role.values().length];

  // Racy but safe: Costs has only final fields.
  private @Nullable Costs costs;

  Circuit(List<Register> registers, int bits, GateList gates) {
    this.registers = List.copyOf(registers);
    this.bits = bits;
    this.gates = gates;
    for (Register register : registers) {
      qubitsByRole[register.role().ordinal()] += register.size();
    }
  }

  /** {@return an empty builder} */
  public static CircuitBuilder builder() {
    return new CircuitBuilder();
  }

  /** {@return all registers in layout order, ancillas included} */
  public List<Register> registers() {
    return registers;
  }

  /** {@return the registers that are not ancillas, in layout order} */
  public List<Register> dataRegisters() {
    int count = registers.size();
    while (count > 0 && registers.get(count - 1).role() != Register.Role.DATA) {
      count--;
    }
    return registers.subList(0, count);
  }

  /**
   * {@return the register of a given name}
   *
   * @param name the name of one of {@link #registers}
   */
  public Register register(String name) {
    for (Register register : registers) {
      if (register.name().equals(name)) {
        return register;
      }
    }
    throw new IllegalArgumentException(
        "The circuit has no register '" + name + "'. Use one of " + registers + ".");
  }

  /** {@return the number of qubits, ancillas included} */
  public int qubits() {
    return dataQubits() + cleanAncillas() + borrowedAncillas();
  }

  /** {@return the number of qubits that are not ancillas} */
  public int dataQubits() {
    return qubitsByRole[Register.Role.DATA.ordinal()];
  }

  /** {@return the number of ancillas that start and end in |0&gt;} */
  public int cleanAncillas() {
    return qubitsByRole[Register.Role.CLEAN.ordinal()];
  }

  /** {@return the number of ancillas that start in any state and end in the same one} */
  public int borrowedAncillas() {
    return qubitsByRole[Register.Role.BORROWED.ordinal()];
  }

  /** {@return the number of classical bits, which all start as 0} */
  public int bits() {
    return bits;
  }

  /** {@return the gates in the order they act} */
  public GateList gates() {
    return gates;
  }

  @Override
  public Iterator<Gate> iterator() {
    return gates.iterator();
  }

  /** {@return the gate counts, depth and width} */
  public Costs costs() {
    Costs known = costs;
    if (known == null) {
      known = new Costs(this);
      costs = known;
    }
    return known;
  }

  /**
   * {@return this circuit followed by another, on the same data qubits and with shared ancillas}
   *
   * @param next a circuit with as many data qubits as this one
   */
  public Circuit then(Circuit next) {
    CircuitBuilder builder = builder();
    int[] data = builder.copyRegisters(this);
    return builder.apply(this, data).apply(next, data).build();
  }

  /**
   * {@return this circuit several times in a row}
   *
   * @param times 0 or more
   */
  public Circuit repeat(int times) {
    CircuitBuilder builder = builder();
    int[] data = builder.copyRegisters(this);
    return builder.repeat(times, b -> b.apply(this, data)).build();
  }

  /**
   * {@return the circuit that undoes this one}
   *
   * @throws IllegalStateException if this circuit measures
   */
  public Circuit inverse() {
    CircuitBuilder builder = builder();
    int[] data = builder.copyRegisters(this);
    return builder.inverse(b -> b.apply(this, data)).build();
  }

  /**
   * {@return the circuit that acts as this one where all qubits of a new first register are 1} That
   * register is named "control", with underscores appended if the name is taken.
   *
   * @param controls the size of the new register
   * @throws IllegalStateException if this circuit measures
   */
  public Circuit controlled(int controls) {
    CircuitBuilder builder = builder();
    Register control = builder.register(Layout.unusedName("control", registers), controls);
    int[] data = builder.copyRegisters(this);
    return builder.controlled(control.qubits(), b -> b.apply(this, data)).build();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Circuit circuit
        && bits == circuit.bits
        && registers.equals(circuit.registers)
        && Arrays.equals(gates.code, circuit.gates.code)
        && Arrays.equals(gates.pool, circuit.gates.pool);
  }

  @Override
  public int hashCode() {
    return Objects.hash(registers, bits, Arrays.hashCode(gates.code), Arrays.hashCode(gates.pool));
  }

  @Override
  public String toString() {
    return "Circuit" + registers + ": " + costs();
  }
}
