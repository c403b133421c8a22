package dev.qubake.processor.model;

import java.math.BigInteger;
import java.util.StringJoiner;

/**
 * A parameter or result as qubits, with element 0 of an array lowest.
 *
 * @param name the register's name
 * @param type the JVM descriptor of the scalar or of an element (one of ZBCSIJ), or {@link #STATE}
 * @param bits qubits per element
 * @param signed whether an element is two's complement; never so under {@code @Bits}
 * @param length the number of elements, or {@link #SCALAR}
 */
public record Port(String name, char type, int bits, boolean signed, int length) {
  /** The length of a port that is no array. */
  public static final int SCALAR = -1;

  /** The type of a constant's basis state, which has any width. */
  public static final char STATE = '#';

  /** Returns the port of a constant's states. */
  public static Port state(int width) {
    return new Port("q", STATE, width, false, SCALAR);
  }

  public boolean isArray() {
    return length != SCALAR;
  }

  public int elements() {
    return isArray() ? length : 1;
  }

  public int width() {
    return Math.multiplyExact(bits, elements());
  }

  /** Returns an element's value, sign applied, from the port's bits in the low end of a number. */
  public BigInteger element(BigInteger packed, int index) {
    BigInteger range = BigInteger.ONE.shiftLeft(bits);
    BigInteger value = packed.shiftRight(index * bits).and(range.subtract(BigInteger.ONE));
    return signed && value.testBit(bits - 1) ? value.subtract(range) : value;
  }

  /** Returns a value as the user would write it. */
  public String show(BigInteger packed) {
    StringJoiner text = isArray() ? new StringJoiner(", ", "{", "}") : new StringJoiner("");
    for (int i = 0; i < elements(); i++) {
      BigInteger value = element(packed, i);
      text.add(
          switch (type) {
            case 'Z' -> Boolean.toString(value.signum() != 0);
            case STATE -> "0".repeat(bits - Math.max(1, value.bitLength())) + value.toString(2);
            default -> value.toString();
          });
    }
    return text.toString();
  }
}
