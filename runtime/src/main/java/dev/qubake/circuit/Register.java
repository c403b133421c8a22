package dev.qubake.circuit;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A named run of consecutive qubits. Its qubit 0 is the least significant bit of its value. */
public final class Register {
  /** What a circuit may assume of a register, and how it leaves it. */
  public enum Role {
    /** Input and output. */
    DATA,
    /** Ancillas that start and end in |0&gt;. */
    CLEAN,
    /** Ancillas that start in any state and end in the same one. */
    BORROWED
  }

  private final String name;
  private final int offset;
  private final int size;
  private final Role role;
  private final boolean signed;

  Register(String name, int offset, int size, Role role, boolean signed) {
    this.name = name;
    this.offset = offset;
    this.size = size;
    this.role = role;
    this.signed = signed;
  }

  /** {@return the name, which is unique in its circuit} */
  public String name() {
    return name;
  }

  /** {@return the number of the register's lowest qubit} */
  public int offset() {
    return offset;
  }

  /** {@return how many qubits the register has} */
  public int size() {
    return size;
  }

  /** {@return whether this holds data or ancillas} */
  public Role role() {
    return role;
  }

  /** {@return whether the register's value reads as two's complement} */
  public boolean isSigned() {
    return signed;
  }

  /**
   * {@return the number of one of the register's qubits}
   *
   * @param index 0 for the least significant bit
   */
  public int qubit(int index) {
    if (index < 0 || index >= size) {
      throw new IndexOutOfBoundsException(
          this + " has no qubit " + index + ". Use an index from 0 to " + (size - 1) + ".");
    }
    return offset + index;
  }

  /** {@return the numbers of all the register's qubits, lowest first} */
  public int[] qubits() {
    int[] qubits = new int[size];
    for (int i = 0; i < size; i++) {
      qubits[i] = offset + i;
    }
    return qubits;
  }

  /**
   * {@return an unsigned view of some of the register's qubits}
   *
   * @param from the first index
   * @param to one past the last index
   */
  public Register slice(int from, int to) {
    if (from < 0 || to > size || from >= to) {
      throw new IndexOutOfBoundsException(
          "%s has no qubits from %s up to %s. Use 0 <= from < to <= %s."
              .formatted(this, from, to, size));
    }
    String range = to - from == 1 ? Integer.toString(from) : from + ".." + (to - 1);
    return new Register(name + "[" + range + "]", offset + from, to - from, role, false);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Register register
        && name.equals(register.name)
        && offset == register.offset
        && size == register.size
        && role == register.role
        && signed == register.signed;
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, offset, size, role.ordinal(), signed);
  }

  @Override
  public String toString() {
    return "'" + name + "' (" + size + (size == 1 ? " qubit)" : " qubits)");
  }
}
