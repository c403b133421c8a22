package dev.qubake.simulate;

/**
 * Some rows as a function of the path variables of {@link Paths}. A variable is a one-bit mask, and
 * an assignment is the mask of the variables that are 1.
 */
final class Table {
  /** How many variables may be open at once. Each doubles the cost of the gates it reaches. */
  static final int MOST_VARIABLES = 5;

  /** The variables that the rows may depend on. */
  int variables;

  private final long[][][] entries = new long[1 << MOST_VARIABLES][][];
  private final RowPool pool;

  Table(RowPool pool, long[]... rows) {
    this.pool = pool;
    entries[0] = rows;
  }

  /** Returns the next assignment of some variables in counting order, or -1 after the last. */
  static int next(int assignment, int variables) {
    return assignment == variables ? -1 : (assignment - variables) & variables;
  }

  long[][] at(int assignment) {
    return entries[assignment & variables];
  }

  void put(int assignment, long[]... rows) {
    entries[assignment] = rows;
  }

  /** Gives each assignment of some more variables its own copy of the rows. */
  void widen(int wanted) {
    int all = variables | wanted;
    if (all != variables) {
      for (int a = 0; a >= 0; a = next(a, all)) {
        if ((a & ~variables) != 0) {
          entries[a] = pool.copyAll(at(a));
        }
      }
      variables = all;
    }
  }

  /** Removes those of some variables that make no difference. */
  void narrow(int candidates) {
    for (int rest = variables & candidates; rest != 0; rest &= rest - 1) {
      int variable = Integer.lowestOneBit(rest);
      if (laneThatDependsOn(variable) < 0) {
        setToZero(variable);
      }
    }
  }

  int laneThatDependsOn(int variable) {
    for (int a = 0; a >= 0; a = next(a, variables & ~variable)) {
      for (int plane = 0; plane < entries[a].length; plane++) {
        int lane = Rows.mismatch(entries[a][plane], at(a | variable)[plane]);
        if (lane >= 0) {
          return lane;
        }
      }
    }
    return -1;
  }

  /** Removes a variable by keeping the rows where it is 0. */
  void setToZero(int variable) {
    if ((variables & variable) != 0) {
      variables &= ~variable;
      for (int a = 0; a >= 0; a = next(a, variables)) {
        for (long[] row : entries[a | variable]) {
          pool.give(row);
        }
      }
    }
  }

  /** Returns all rows to the pool. */
  void release() {
    for (int a = 0; a >= 0; a = next(a, variables)) {
      for (long[] row : entries[a]) {
        pool.give(row);
      }
    }
  }
}
