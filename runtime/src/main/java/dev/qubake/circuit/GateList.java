package dev.qubake.circuit;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * The immutable gates of a circuit, in order. Besides the {@link java.util.List} view, it reads a
 * gate's parts by index without allocating, for loops over millions of gates.
 */
public final class GateList extends AbstractList<Gate> implements RandomAccess {
  // A gate is four ints: header, target, and two operands. The header holds the type (4 bits), the
  // promise (2 bits) and the condition plus one. The operands of CNOT, CZ and TOFFOLI are controls,
  // and the first of MEASURE is its bit. MCX, MCZ and PHASE keep their controls in the pool: the
  // operands are then an offset and a count, and PHASE's angle fills the two ints before the
  // offset.
  static final int STRIDE = 4;
  static final int TYPE_MASK = 15;
  static final int PROMISE_SHIFT = 4;
  static final int CONDITION_SHIFT = 6;

  private static final GateType[] TYPES = GateType.values();
  private static final Promise[] PROMISES = Promise.values();

  private static final int POOLED = -1;

  /** For each type, its number of controls, or POOLED. Loops over gates read it most of all. */
  private static final int[] FIXED_CONTROLS = fixedControls();

  final int[] code;
  final int[] pool;

  /** Takes ownership of both arrays. */
  GateList(int[] code, int[] pool) {
    this.code = code;
    this.pool = pool;
  }

  private static int[] fixedControls() {
    int[] counts = new int[TYPES.length];
    for (GateType type : TYPES) {
      counts[type.ordinal()] = isPooled(type) ? POOLED : 0;
    }
    counts[GateType.CNOT.ordinal()] = 1;
    counts[GateType.CZ.ordinal()] = 1;
    counts[GateType.TOFFOLI.ordinal()] = 2;
    return counts;
  }

  static GateType typeOf(int header) {
    return TYPES[header & TYPE_MASK];
  }

  static boolean isPooled(GateType type) {
    return type == GateType.MCX || type == GateType.MCZ || type == GateType.PHASE;
  }

  @Override
  public int size() {
    return code.length / STRIDE;
  }

  @Override
  public Gate get(int index) {
    return new Gate(this, Objects.checkIndex(index, size()));
  }

  /**
   * {@return a gate's {@link Gate#type}}
   *
   * @param index the gate's position
   */
  public GateType type(int index) {
    return typeOf(code[index * STRIDE]);
  }

  /**
   * {@return a gate's {@link Gate#target}}
   *
   * @param index the gate's position
   */
  public int target(int index) {
    return code[index * STRIDE + 1];
  }

  /**
   * {@return how many controls a gate has}
   *
   * @param index the gate's position
   */
  public int controlCount(int index) {
    int fixed = FIXED_CONTROLS[code[index * STRIDE] & TYPE_MASK];
    return fixed == POOLED ? code[index * STRIDE + 3] : fixed;
  }

  /**
   * {@return one control qubit of a gate}
   *
   * @param index the gate's position
   * @param which from 0 up to {@link #controlCount}
   */
  public int control(int index, int which) {
    int operands = index * STRIDE + 2;
    int fixed = FIXED_CONTROLS[code[index * STRIDE] & TYPE_MASK];
    return fixed == POOLED
        ? pool[code[operands] + Objects.checkIndex(which, code[operands + 1])]
        : code[operands + Objects.checkIndex(which, fixed)];
  }

  /**
   * {@return a gate's {@link Gate#controls}}
   *
   * @param index the gate's position
   */
  public int[] controls(int index) {
    int operands = index * STRIDE + 2;
    boolean pooled = isPooled(type(index));
    int from = pooled ? code[operands] : operands;
    return Arrays.copyOfRange(pooled ? pool : code, from, from + controlCount(index));
  }

  /**
   * {@return a gate's {@link Gate#angle}}
   *
   * @param index the gate's position
   */
  public double angle(int index) {
    return switch (type(index)) {
      case Z, CZ, MCZ -> Math.PI;
      case S -> Math.PI / 2;
      case SDG -> -Math.PI / 2;
      case T -> Math.PI / 4;
      case TDG -> -Math.PI / 4;
      case PHASE -> {
        int offset = code[index * STRIDE + 2];
        yield Double.longBitsToDouble(
            ((long) pool[offset - 2] << 32) | Integer.toUnsignedLong(pool[offset - 1]));
      }
      default -> 0;
    };
  }

  /**
   * {@return a gate's {@link Gate#condition}}
   *
   * @param index the gate's position
   */
  public int condition(int index) {
    return (code[index * STRIDE] >>> CONDITION_SHIFT) - 1;
  }

  /**
   * {@return a gate's {@link Gate#measuredBit}}
   *
   * @param index the gate's position
   */
  public int measuredBit(int index) {
    return type(index) == GateType.MEASURE ? code[index * STRIDE + 2] : Gate.NO_BIT;
  }

  /**
   * {@return a gate's {@link Gate#promise}}
   *
   * @param index the gate's position
   */
  public Promise promise(int index) {
    return PROMISES[(code[index * STRIDE] >>> PROMISE_SHIFT) & 3];
  }
}
