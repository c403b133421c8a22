package dev.qubake.simulate;

import dev.qubake.simulate.SimulationException.Reason;

/** How large a state may grow: to a number of amplitudes, or else to half the maximum heap. */
final class Capacity {
  /** Leaves room to double an index or a count in an int. */
  private static final int MOST_AMPLITUDES = 1 << 29;

  /** An amplitude, with the room that a permutation takes to move it. */
  private static final int DENSE_BYTES = 40;

  private final int limit;

  /** A limit of 0 stands for the heap. */
  Capacity(int limit) {
    this.limit = limit;
  }

  long bytes() {
    return limit > 0 ? Long.MAX_VALUE : Runtime.getRuntime().maxMemory() / 2;
  }

  boolean holdsDense(double amplitudes) {
    return amplitudes <= most(DENSE_BYTES);
  }

  /** Throws unless a sparse state fits, while a copy of it and its hash table are alive. */
  void requireSparse(double amplitudes, int varyingQubits) {
    long most = most(48 + 32L * Rows.words(varyingQubits));
    if (amplitudes > most) {
      throw exceeded(
          "The state needs %s amplitudes or more, but the limit is %s"
              .formatted((long) amplitudes, most));
    }
  }

  static SimulationException exceeded(String cause) {
    return new SimulationException(
        Reason.TOO_LARGE,
        0,
        cause
            + ". Put fewer qubits in superposition, or allow more with a larger heap (-Xmx) and"
            + " Simulator.limit().");
  }

  private long most(long bytesEach) {
    return Math.min(MOST_AMPLITUDES, limit > 0 ? limit : bytes() / bytesEach);
  }
}
