package dev.qubake.simulate;

import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateList;
import dev.qubake.circuit.GateType;
import dev.qubake.circuit.Promise;
import dev.qubake.simulate.SimulationException.Reason;
import java.util.BitSet;

/** Runs gates on a block of lanes, 64 to a word. It is of no further use once it has failed. */
final class Slicer {
  final Block block;
  final Paths paths;

  /** Whether a gate has depended on a bit that was written before the stretch. */
  boolean readsEarlierBits;

  private final Script script;
  private final GateList gates;
  private final BitSet earlierBits;
  private final long[] scratch;

  Slicer(Script script, BitSet earlierBits, Lanes source, int words) {
    this.script = script;
    this.gates = script.gates;
    this.earlierBits = earlierBits;
    block = new Block(source, script.circuit.qubits(), words);
    paths = new Paths(block);
    scratch = new long[words];
  }

  /**
   * Runs a stretch of gates, which must leave one basis state in each lane.
   *
   * @param probing whether to give up at a Hadamard that is unlikely ever to be closed
   * @throws Failure if it does not, or a promise is broken
   */
  void run(int from, int to, boolean probing) {
    int closedAt = from;
    int i = from;
    try {
      for (; i < to; i++) {
        if (paths.isClosed()) {
          closedAt = i;
          if (probing && script.lastMixers.get(i)) {
            throw paths.stuck(0);
          }
        }
        if (!plainFlip(i)) {
          general(i);
        }
      }
      if (!paths.isClosed()) {
        throw paths.stuck(-1);
      }
    } catch (Failure failure) {
      failure.gate = i;
      failure.closedAt = closedAt;
      throw failure;
    }
  }

  /** Runs the commonest gates, or returns false. */
  private boolean plainFlip(int i) {
    long[] target = block.plain[gates.target(i)];
    if (target == null || gates.condition(i) != Gate.NO_BIT) {
      return false;
    }
    GateType type = gates.type(i);
    if (type == GateType.X) {
      Rows.not(target);
      return true;
    }
    long[] first =
        type == GateType.CNOT || type == GateType.TOFFOLI ? block.plain[gates.control(i, 0)] : null;
    if (first == null) {
      return false;
    }
    if (type == GateType.CNOT) {
      Rows.xor(target, first);
      return true;
    }
    long[] second = block.plain[gates.control(i, 1)];
    if (second != null) {
      toffoli(i, target, first, second);
    }
    return second != null;
  }

  private void general(int i) {
    int bit = script.bit(i);
    GateType type = gates.type(i);
    int condition = 0;
    if (type == GateType.MEASURE) {
      paths.measure(gates.target(i), bit);
    } else if (bit == Gate.NO_BIT || !plainRepair(i, bit)) {
      if (bit != Gate.NO_BIT) {
        condition = paths.variableOf(bit);
        readsEarlierBits |= condition == 0;
        if (condition == 0 && !earlierBits.get(bit)) {
          return;
        }
      }
      if (type != GateType.H) {
        controlled(i, condition);
      } else if (condition == 0) {
        paths.hadamard(gates.target(i));
      } else {
        throw paths.stuck(0);
      }
    }
    if (bit != Gate.NO_BIT && script.lastUses.get(i)) {
      paths.forget(bit);
    }
    paths.closeIdle();
  }

  /** Adds a phase on plain qubits straight to the gap of a waiting outcome, or returns false. */
  private boolean plainRepair(int i, int bit) {
    Outcomes.Waiting waiting = paths.outcomes.get(bit);
    int eighths = gates.type(i).isDiagonal() ? Angles.eighths(gates.angle(i)) : -1;
    if (waiting == null || eighths < 0 || block.tables[gates.target(i)] != null) {
      return false;
    }
    int controls = gates.controlCount(i);
    for (int k = 0; k < controls; k++) {
      if (block.tables[gates.control(i, k)] != null) {
        return false;
      }
    }
    Rows.addPhase(waiting.gap, conjunction(block.row(gates.target(i), 0), i, controls, 0), eighths);
    return true;
  }

  /** Runs a flip or a phase on the paths where the variable {@code condition}, if any, is 1. */
  private void controlled(int i, int condition) {
    int target = gates.target(i);
    int controls = gates.controlCount(i);
    int variables = paths.use(target, 0) | condition;
    int ofControls = condition;
    for (int k = 0; k < controls; k++) {
      ofControls |= paths.use(gates.control(i, k), variables | ofControls);
    }
    variables |= ofControls;
    if (gates.type(i).isFlip()) {
      Table table = variables == 0 ? null : paths.edit(target, variables);
      for (int a = 0; a >= 0; a = Table.next(a, variables & ~condition)) {
        flip(i, table == null ? block.row(target, 0) : table.at(a | condition)[0], a | condition);
      }
      if (table != null) {
        paths.commit(target, table, ofControls);
      }
      return;
    }
    int eighths = Angles.eighths(gates.angle(i));
    if (eighths >= 0) {
      block.phase.widen(variables);
      for (int a = 0; a >= 0; a = Table.next(a, block.phase.variables & ~condition)) {
        int path = a | condition;
        long[] mask = conjunction(block.row(target, path), i, controls, path);
        Rows.addPhase(block.phase.at(path), mask, eighths);
      }
    } else if (variables == 0) {
      block.rotate(conjunction(block.row(target, 0), i, controls, 0), gates.angle(i));
    } else {
      throw paths.stuck(-1);
    }
  }

  private void flip(int i, long[] target, int path) {
    int last = gates.controlCount(i) - 1;
    if (last < 0) {
      Rows.not(target);
    } else if (last == 0) {
      Rows.xor(target, block.row(gates.control(i, 0), path));
    } else {
      long[] rest = conjunction(block.row(gates.control(i, last - 1), path), i, last - 1, path);
      toffoli(i, target, rest, block.row(gates.control(i, last), path));
    }
  }

  private void toffoli(int i, long[] target, long[] first, long[] second) {
    Promise promise = script.checksPromises ? gates.promise(i) : Promise.NONE;
    if (promise == Promise.ZERO_BEFORE) {
      requireZero(target);
    }
    Rows.xorAnd(target, first, second);
    if (promise == Promise.ZERO_AFTER) {
      requireZero(target);
    }
  }

  /** Returns the AND of a row with a gate's first controls, valid until the next call. */
  private long[] conjunction(long[] row, int i, int controls, int path) {
    if (controls == 0) {
      return row;
    }
    System.arraycopy(row, 0, scratch, 0, row.length);
    for (int k = 0; k < controls; k++) {
      Rows.and(scratch, block.row(gates.control(i, k), path));
    }
    return scratch;
  }

  private void requireZero(long[] row) {
    int lane = Rows.mismatch(row, block.pool.zeros);
    if (lane >= 0) {
      throw new Failure(Reason.BROKEN_PROMISE, lane);
    }
  }
}
