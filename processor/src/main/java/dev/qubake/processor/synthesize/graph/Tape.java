package dev.qubake.processor.synthesize.graph;

import dev.qubake.circuit.CircuitBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * Reversible gates in order. Undoing a range is one entry that refers to it, so a circuit that
 * recomputes exponentially often is planned and priced in near-linear time.
 */
final class Tape {
  /** What an entry does. */
  enum Op {
    /** X under any number of controls. */
    FLIP,
    /** A Toffoli onto a zero. */
    AND,
    /** A Toffoli that leaves a zero. */
    UNAND,
    /** Z under any number of controls. */
    SIGN,
    /** The inverse of a range of entries. */
    UNDO
  }

  private static final int NEVER = Integer.MAX_VALUE;

  // The fields of an entry. An UNDO keeps its range in FIRST and SECOND.
  private static final int OP = 0;
  private static final int CONTROLS = 1;
  private static final int FIRST = 2;
  private static final int SECOND = 3;
  private static final int TARGET = 4;
  private static final int SERVES = 5;
  private static final int UNDONE_AT = 6;
  private static final int FIELDS = 7;
  private static final Op[] OPS = Op.values();

  private final List<int[]> longControls = new ArrayList<>();
  private int[] entries = new int[64 * FIELDS];
  private long[] gatesBefore = new long[65];
  private long[] priceBefore = new long[65];
  private int size;

  int size() {
    return size;
  }

  long gates() {
    return gatesBefore[size];
  }

  long price() {
    return priceBefore[size];
  }

  /** Appends a gate. It is left out when a range is undone around the qubit that it serves. */
  void add(Op op, int[] controls, int target, int serves, long price) {
    int at = append(1, price);
    entries[at + OP] = op.ordinal();
    entries[at + CONTROLS] = controls.length;
    if (controls.length > 2) {
      entries[at + FIRST] = longControls.size();
      longControls.add(controls);
    } else {
      System.arraycopy(controls, 0, entries, at + FIRST, controls.length);
    }
    entries[at + TARGET] = target;
    entries[at + SERVES] = serves;
  }

  /** Appends the inverse of a range, without the gates that serve the kept qubits or the phase. */
  void undo(int from, int to, IntPredicate kept) {
    long gates = 0;
    long price = 0;
    for (int i = from; i < to; i++) {
      int at = i * FIELDS;
      int serves = entries[at + SERVES];
      if (op(at) == Op.UNDO || (serves != Target.PHASE && !kept.test(serves))) {
        entries[at + UNDONE_AT] = Math.min(entries[at + UNDONE_AT], size);
        gates += gatesBefore[i + 1] - gatesBefore[i];
        price += priceBefore[i + 1] - priceBefore[i];
      }
    }
    int at = append(gates, price);
    entries[at + OP] = Op.UNDO.ordinal();
    entries[at + FIRST] = from;
    entries[at + SECOND] = to;
  }

  /** Drops the last entries, none of which may undo an earlier one. */
  void truncate(int newSize) {
    size = newSize;
  }

  /** Writes all gates, on the builder's qubits that the function gives for the tape's. */
  void play(CircuitBuilder builder, IntUnaryOperator qubits) {
    play(0, size, false, NEVER, builder, qubits);
  }

  private void play(
      int from,
      int to,
      boolean inverse,
      int undoneBy,
      CircuitBuilder builder,
      IntUnaryOperator qubits) {
    for (int step = 0; step < to - from; step++) {
      int i = inverse ? to - 1 - step : from + step;
      int at = i * FIELDS;
      if (entries[at + UNDONE_AT] > undoneBy) {
        continue;
      }
      Op op = op(at);
      if (op == Op.UNDO) {
        play(entries[at + FIRST], entries[at + SECOND], !inverse, i, builder, qubits);
        continue;
      }
      int count = entries[at + CONTROLS];
      int[] controls =
          count > 2
              ? longControls.get(entries[at + FIRST]).clone()
              : Arrays.copyOfRange(entries, at + FIRST, at + FIRST + count);
      Arrays.setAll(controls, k -> qubits.applyAsInt(controls[k]));
      int target = qubits.applyAsInt(entries[at + TARGET]);
      if (op == Op.FLIP) {
        builder.mcx(controls, target);
      } else if (op == Op.SIGN) {
        builder.mcz(controls, target);
      } else if (inverse == (op == Op.UNAND)) {
        builder.and(controls[0], controls[1], target);
      } else {
        builder.unand(controls[0], controls[1], target);
      }
    }
  }

  private Op op(int at) {
    return OPS[entries[at + OP]];
  }

  private int append(long gates, long price) {
    if (size * FIELDS == entries.length) {
      entries = Arrays.copyOf(entries, 2 * entries.length);
      gatesBefore = Arrays.copyOf(gatesBefore, 2 * size + 1);
      priceBefore = Arrays.copyOf(priceBefore, 2 * size + 1);
    }
    gatesBefore[size + 1] = gatesBefore[size] + gates;
    priceBefore[size + 1] = priceBefore[size] + price;
    entries[size * FIELDS + UNDONE_AT] = NEVER;
    return size++ * FIELDS;
  }
}
