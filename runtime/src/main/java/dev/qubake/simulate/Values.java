package dev.qubake.simulate;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Register;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;

/** Converts between the numbers that users see and the bits of registers. */
final class Values {
  private Values() {}

  static BigInteger mask(int bits) {
    return BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE);
  }

  /** A long fills a register of 64 qubits bit for bit, whatever the register's sign. */
  static BigInteger widen(Register register, long value) {
    BigInteger wide = BigInteger.valueOf(value);
    return register.size() == Long.SIZE && !register.isSigned() ? wide.and(mask(Long.SIZE)) : wide;
  }

  static long narrow(Register register, BigInteger value) {
    if (register.size() > Long.SIZE && value.bitLength() >= Long.SIZE) {
      throw new ArithmeticException(
          "The value of %s does not fit a long. Use the method whose name ends in Big."
              .formatted(register));
    }
    return value.longValue();
  }

  static <T> SortedMap<Long, T> narrowKeys(Register register, SortedMap<BigInteger, T> wide) {
    SortedMap<Long, T> narrow = new TreeMap<>();
    for (Map.Entry<BigInteger, T> entry : wide.entrySet()) {
      narrow.put(narrow(register, entry.getKey()), entry.getValue());
    }
    return Collections.unmodifiableSortedMap(narrow);
  }

  /** Returns a value's bits in a register, or throws if it is out of range. */
  static BigInteger encode(Register register, BigInteger value) {
    int magnitude = register.size() - (register.isSigned() ? 1 : 0);
    if (value.bitLength() > magnitude || (value.signum() < 0 && !register.isSigned())) {
      throw outOfRange(register, value);
    }
    return value.signum() < 0 ? value.and(mask(register.size())) : value;
  }

  static IllegalArgumentException outOfRange(Register register, BigInteger value) {
    int magnitude = register.size() - (register.isSigned() ? 1 : 0);
    return new IllegalArgumentException(
        "The register %s cannot hold %s. Use a value from %s to 2^%s - 1."
            .formatted(register, value, register.isSigned() ? "-2^" + magnitude : 0, magnitude));
  }

  /** Returns a register's value in a basis state of the whole circuit. */
  static BigInteger decode(Register register, BigInteger index) {
    return withSign(register, index.shiftRight(register.offset()).and(mask(register.size())));
  }

  static BigInteger withSign(Register register, BigInteger bits) {
    return register.isSigned() && bits.testBit(register.size() - 1)
        ? bits.subtract(BigInteger.ONE.shiftLeft(register.size()))
        : bits;
  }

  /** Returns the register of a name if its starting value may be chosen. */
  static Register input(Circuit circuit, String name) {
    Register register = circuit.register(name);
    if (register.role() == Register.Role.CLEAN) {
      throw new IllegalArgumentException(
          "The register %s holds clean ancillas, which start as 0. Set data registers instead."
              .formatted(register));
    }
    return register;
  }

  static BigInteger checkIndex(Circuit circuit, BigInteger index) {
    if (index.signum() < 0 || index.bitLength() > circuit.qubits()) {
      throw new IllegalArgumentException(
          "The circuit has no basis state %s. Use an index from 0 to 2^%s - 1."
              .formatted(index, circuit.qubits()));
    }
    return index;
  }

  /** Returns text such as "a = 3, b = -1", without clean ancillas that are 0. */
  static String show(Circuit circuit, BigInteger index) {
    StringJoiner text = new StringJoiner(", ");
    for (Register register : circuit.registers()) {
      BigInteger value = decode(register, index);
      if (register.role() != Register.Role.CLEAN || value.signum() != 0) {
        text.add(register.name() + " = " + value);
      }
    }
    return text.toString();
  }

  static String qubitName(Circuit circuit, int qubit) {
    for (Register register : circuit.registers()) {
      if (qubit < register.offset() + register.size()) {
        return register.name() + "[" + (qubit - register.offset()) + "]";
      }
    }
    throw new IndexOutOfBoundsException(qubit);
  }
}
