package dev.qubake.simulate;

import dev.qubake.simulate.SimulationException.Reason;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The measurements whose outcome no longer shows in any qubit, only in a phase gap: what outcome 1
 * adds to each lane. They need no path variable, so any number can wait for their repairs.
 */
final class Outcomes {
  /** The gap of one measurement, with its position among those of the stretch. */
  static final class Waiting {
    final int ordinal;
    final long[][] gap;

    Waiting(int ordinal, long[][] gap) {
      this.ordinal = ordinal;
      this.gap = gap;
    }
  }

  private final RowPool pool;
  private final Map<Integer, Waiting> byBit = new HashMap<>();
  private byte[] phases = new byte[16];
  private int count;

  Outcomes(RowPool pool) {
    this.pool = pool;
  }

  /** Returns the ordinal of a new measurement. */
  int add() {
    if (count == phases.length) {
      phases = Arrays.copyOf(phases, 2 * count);
    }
    return count++;
  }

  boolean noneWaits() {
    return byBit.isEmpty();
  }

  void put(int bit, int ordinal, long[][] gap) {
    byBit.put(bit, new Waiting(ordinal, pool.copyAll(gap)));
  }

  @Nullable Waiting get(int bit) {
    return byBit.get(bit);
  }

  /** Stops a bit from waiting; its gap stays valid until a row is next taken from the pool. */
  @Nullable Waiting remove(int bit) {
    Waiting waiting = byBit.remove(bit);
    for (int plane = 0; waiting != null && plane < 3; plane++) {
      pool.give(waiting.gap[plane]);
    }
    return waiting;
  }

  /** Ends a measurement after its last repair, when its gap must be the same in every lane. */
  void settle(int ordinal, long[][] gap) {
    int eighths = Rows.eighths(gap, 0);
    for (int plane = 0; plane < 3; plane++) {
      int lane = Rows.mismatch(gap[plane], ((eighths >> plane) & 1) == 0 ? pool.zeros : pool.ones);
      if (lane >= 0) {
        throw new Failure(Reason.NOT_CLASSICAL, lane);
      }
    }
    phases[ordinal] = (byte) eighths;
  }

  /** Returns the settled gaps in eighths of a turn, and starts afresh. */
  byte[] take() {
    byte[] taken = Arrays.copyOf(phases, count);
    count = 0;
    return taken;
  }
}
