package dev.qubake.circuit;

import static dev.qubake.circuit.GateList.STRIDE;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** A growing gate list in the layout of {@link GateList}. It checks nothing. */
final class GateBuffer {
  private static final int MOST_INTS = Integer.MAX_VALUE - 2 * STRIDE;

  private int[] code = new int[16 * STRIDE];
  private int length;
  private int[] pool = new int[0];
  private int poolLength;

  static int header(GateType type, Promise promise, int condition) {
    return type.ordinal()
        | (promise.ordinal() << GateList.PROMISE_SHIFT)
        | ((condition + 1) << GateList.CONDITION_SHIFT);
  }

  int size() {
    return length / STRIDE;
  }

  void add(int header, int target, int first, int second) {
    if (length + STRIDE > code.length) {
      code = grown(code, (long) length + STRIDE);
    }
    code[length] = header;
    code[length + 1] = target;
    code[length + 2] = first;
    code[length + 3] = second;
    length += STRIDE;
  }

  void addPooled(int header, int target, int[] controls, double angle) {
    if ((long) poolLength + controls.length + 2 > pool.length) {
      pool = grown(pool, (long) poolLength + controls.length + 2);
    }
    if ((header & GateList.TYPE_MASK) == GateType.PHASE.ordinal()) {
      long bits = Double.doubleToLongBits(angle + 0.0); // adding 0.0 turns -0.0 into 0.0
      pool[poolLength++] = (int) (bits >>> 32);
      pool[poolLength++] = (int) bits;
    }
    System.arraycopy(controls, 0, pool, poolLength, controls.length);
    add(header, target, poolLength, controls.length);
    poolLength += controls.length;
  }

  /** Copies the gates from a position on, renumbering their qubits. */
  GateList toList(int from, IntUnaryOperator renumber) {
    int[] ownCode = Arrays.copyOfRange(code, from * STRIDE, length);
    GateList source = new GateList(ownCode, pool);
    int poolStart = poolLength;
    for (int i = 0; i < source.size() && poolStart == poolLength; i++) {
      if (GateList.isPooled(source.type(i))) {
        poolStart = ownCode[i * STRIDE + 2] - (source.type(i) == GateType.PHASE ? 2 : 0);
      }
    }
    int[] ownPool = Arrays.copyOfRange(pool, poolStart, poolLength);
    for (int i = 0, at = 0; at < ownCode.length; i++, at += STRIDE) {
      ownCode[at + 1] = renumber.applyAsInt(ownCode[at + 1]);
      int[] controls = ownCode;
      int first = at + 2;
      if (GateList.isPooled(source.type(i))) {
        ownCode[at + 2] -= poolStart;
        controls = ownPool;
        first = ownCode[at + 2];
      }
      for (int k = first + source.controlCount(i) - 1; k >= first; k--) {
        controls[k] = renumber.applyAsInt(controls[k]);
      }
    }
    return new GateList(ownCode, ownPool);
  }

  /** Drops the gates from a position on. */
  void truncate(int size) {
    while (size() > size) {
      length -= STRIDE;
      int type = code[length] & GateList.TYPE_MASK;
      if (type == GateType.PHASE.ordinal()) {
        poolLength = code[length + 2] - 2;
      } else if (type == GateType.MCX.ordinal() || type == GateType.MCZ.ordinal()) {
        poolLength = code[length + 2];
      }
    }
  }

  private static int[] grown(int[] array, long needed) {
    if (needed > MOST_INTS) {
      throw new IllegalStateException(
          "A circuit holds at most " + MOST_INTS / STRIDE + " gates. Split it into several.");
    }
    return Arrays.copyOf(array, (int) Math.min(MOST_INTS, Math.max(needed, 2L * array.length)));
  }
}
