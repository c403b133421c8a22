package dev.qubake.circuit;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One immutable gate of a {@link Circuit}. Qubits and classical bits are numbered from 0. */
public final class Gate {
  /** Stands for "no classical bit" in {@link #condition} and {@link #measuredBit}. */
  public static final int NO_BIT = -1;

  private final GateList owner;
  private final int index;

  Gate(GateList owner, int index) {
    this.owner = owner;
    this.index = index;
  }

  GateList owner() {
    return owner;
  }

  int index() {
    return index;
  }

  /** {@return what the gate does} */
  public GateType type() {
    return owner.type(index);
  }

  /** {@return the qubit acted on} */
  public int target() {
    return owner.target(index);
  }

  /** {@return a fresh array of the control qubits} */
  public int[] controls() {
    return owner.controls(index);
  }

  /** {@return the phase in radians that a diagonal gate applies, or 0 for any other gate} */
  public double angle() {
    return owner.angle(index);
  }

  /** {@return the classical bit that must be 1 for the gate to act, or {@link #NO_BIT}} */
  public int condition() {
    return owner.condition(index);
  }

  /** {@return the classical bit that a measurement writes, or {@link #NO_BIT}} */
  public int measuredBit() {
    return owner.measuredBit(index);
  }

  /** {@return what is guaranteed about a Toffoli's target} */
  public Promise promise() {
    return owner.promise(index);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Gate gate
        && type() == gate.type()
        && target() == gate.target()
        && Arrays.equals(controls(), gate.controls())
        && Double.compare(angle(), gate.angle()) == 0
        && condition() == gate.condition()
        && measuredBit() == gate.measuredBit()
        && promise() == gate.promise();
  }

  @Override
  public int hashCode() {
    return Objects.hash(
        type().ordinal(), target(), Arrays.hashCode(controls()), angle(), condition());
  }

  /** {@return text such as "TOFFOLI 0 1 2", with the controls before the target} */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder().append(type());
    if (type() == GateType.PHASE) {
      text.append('(').append(angle()).append(')');
    }
    for (int control : controls()) {
      text.append(' ').append(control);
    }
    text.append(' ').append(target());
    if (measuredBit() != NO_BIT) {
      text.append(" -> bit ").append(measuredBit());
    }
    if (condition() != NO_BIT) {
      text.append(" if bit ").append(condition());
    }
    return text.toString();
  }
}
