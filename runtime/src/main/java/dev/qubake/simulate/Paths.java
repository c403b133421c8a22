package dev.qubake.simulate;

import dev.qubake.simulate.SimulationException.Reason;
import java.util.Arrays;

/**
 * Follows short-lived superpositions exactly, in all lanes of a block at once.
 *
 * <p>With k open variables, each lane is the sum over their assignments y of w^p(y) |f(y)&gt; /
 * sqrt(2)^k, where w is exp(i pi/4). A Hadamard opens a variable, unless its qubit alone carries
 * one: then the two paths interfere, and usually the variable closes. A measurement keeps its
 * variable open, so that both outcomes are followed, until they agree up to a global phase. Every
 * step is an identity on the sum; where none applies, a {@link Failure} is thrown.
 *
 * <p>Cancelled Hadamard pairs leave any number of idle qubits in superposition. Such a qubit is
 * parked: its table holds both of its values and their phase difference, and its variable is free.
 */
final class Paths {
  private static final int SLOTS = Table.MOST_VARIABLES;
  private static final int ALL = (1 << SLOTS) - 1;
  private static final int PARKED_ROWS = 5;

  final Outcomes outcomes;

  private final Block block;
  private final RowPool pool;
  private final Table phase;

  // By slot: how many unparked qubits depend on the variable, and the XOR of their numbers.
  private final int[] carriers = new int[SLOTS];
  private final int[] carrierSums = new int[SLOTS];
  private final int[] parkedDependents = new int[SLOTS];

  // By slot, for a measured variable: the bit that holds it, and which measurement it is.
  private final int[] bits = new int[SLOTS];
  private final int[] ordinals = new int[SLOTS];

  private int open;
  private int measured;
  private int readable;
  private int parked;

  Paths(Block block) {
    this.block = block;
    this.pool = block.pool;
    this.phase = block.phase;
    this.outcomes = new Outcomes(pool);
  }

  boolean isClosed() {
    return open == 0 && parked == 0 && outcomes.noneWaits();
  }

  /** Readies a qubit for a gate, and returns its variables. Pinned variables stay as they are. */
  int use(int qubit, int pinned) {
    Table table = block.tables[qubit];
    if (table == null) {
      return 0;
    }
    return isParked(table) ? unpark(qubit, table, openVariable(pinned)) : table.variables;
  }

  /** Starts a change to a qubit that may make it depend on some variables. */
  Table edit(int qubit, int variables) {
    Table table = block.tables[qubit];
    if (table == null) {
      table = new Table(pool, block.row(qubit, 0));
      block.plain[qubit] = null;
    }
    count(qubit, table, -1);
    table.widen(variables);
    return table;
  }

  /** Ends a change, after which the qubit may have ceased to depend on some variables. */
  void commit(int qubit, Table table, int doubtful) {
    table.narrow(doubtful);
    count(qubit, table, 1);
    boolean plain = table.variables == 0 && !isParked(table);
    block.tables[qubit] = plain ? null : table;
    block.plain[qubit] = plain ? table.at(0)[0] : null;
  }

  void hadamard(int qubit) {
    int variable = soleVariable(qubit);
    if (variable != 0) {
      interfere(qubit, variable);
      return;
    }
    int old = use(qubit, ALL);
    variable = openVariable(old);
    Table table = edit(qubit, 0);
    phase.widen(old | variable);
    for (int a = 0; a >= 0; a = Table.next(a, phase.variables & ~variable)) {
      Rows.xor(phase.at(a | variable)[2], table.at(a)[0]);
    }
    assign(qubit, table, variable);
  }

  /** Follows both outcomes, which must be equally likely in every lane. */
  void measure(int qubit, int bit) {
    int variable = soleVariable(qubit);
    if (variable == 0) {
      throw stuck(Rows.mismatch(block.row(qubit, 0), pool.zeros));
    }
    Table table = edit(qubit, 0);
    phase.widen(table.variables);
    for (int a = 0; a >= 0; a = Table.next(a, phase.variables & ~variable)) {
      long[] differ = pool.copy(table.at(a)[0]);
      Rows.xor(differ, table.at(a | variable)[0]);
      require(differ, pool.ones);
      pool.give(differ);
      swapPhases(table.at(a)[0], a, variable);
    }
    assign(qubit, table, variable);
    markMeasured(variable, bit, outcomes.add());
  }

  /** Returns the variable that a classical bit holds, or 0 if it was written before these gates. */
  int variableOf(int bit) {
    Outcomes.Waiting waiting = outcomes.get(bit);
    if (waiting != null) {
      int variable = openVariable(0);
      phase.widen(variable);
      for (int a = 0; a >= 0; a = Table.next(a, phase.variables & ~variable)) {
        Rows.addPhases(phase.at(a | variable), waiting.gap, 1);
      }
      outcomes.remove(bit);
      markMeasured(variable, bit, waiting.ordinal);
    }
    for (int rest = readable; rest != 0; rest &= rest - 1) {
      if (bits[slot(rest)] == bit) {
        return Integer.lowestOneBit(rest);
      }
    }
    return 0;
  }

  /** Notes that no later gate reads a bit. */
  void forget(int bit) {
    Outcomes.Waiting waiting = outcomes.remove(bit);
    if (waiting != null) {
      outcomes.settle(waiting.ordinal, waiting.gap);
    } else {
      readable &= ~variableOf(bit);
    }
  }

  /** Closes the variables that only the phase depends on, where that is possible. */
  void closeIdle() {
    for (int rest = open; rest != 0; rest &= rest - 1) {
      int variable = Integer.lowestOneBit(rest);
      if (carriers[slot(variable)] + parkedDependents[slot(variable)] == 0) {
        addZeroPaths(variable, -1);
        if ((measured & variable) != 0 ? endOutcome(variable) : sumQuarterTurn(variable)) {
          close(variable);
        } else {
          addZeroPaths(variable, 1);
        }
      }
    }
  }

  /** Returns a failure in a lane, or for -1 in some lane that is in a superposition. */
  Failure stuck(int lane) {
    for (int i = 0; lane < 0 && i < block.loadedCount; i++) {
      Table table = block.tables[block.loaded[i]];
      if (table != null) {
        lane =
            isParked(table)
                ? Rows.mismatch(table.at(0)[3], table.at(0)[4])
                : table.laneThatDependsOn(Integer.lowestOneBit(table.variables));
      }
    }
    return new Failure(Reason.NOT_CLASSICAL, lane);
  }

  private void interfere(int qubit, int variable) {
    Table table = edit(qubit, variable);
    boolean collapses = true;
    phase.widen(table.variables);
    int others = phase.variables & ~variable;
    table.widen(others);
    for (int a = 0; a >= 0; a = Table.next(a, others)) {
      long[] differ = table.at(a | variable)[0];
      Rows.xor(differ, table.at(a)[0]);
      require(phase.at(a)[0], phase.at(a | variable)[0]);
      collapses &=
          Arrays.equals(differ, pool.ones)
              && Arrays.equals(phase.at(a)[1], phase.at(a | variable)[1]);
    }
    if (collapses) {
      // The usual end of a gadget: in every lane the qubit is |+> or |->.
      for (int a = 0; a >= 0; a = Table.next(a, others)) {
        long[] value = table.at(a)[0];
        long[] minus = phase.at(a | variable)[2];
        Rows.xor(minus, phase.at(a)[2]);
        Rows.xorAnd(phase.at(a)[2], value, minus);
        System.arraycopy(minus, 0, value, 0, value.length);
      }
      table.setToZero(variable);
      close(variable);
    } else {
      for (int a = 0; a >= 0; a = Table.next(a, others)) {
        mix(table.at(a)[0], table.at(a | variable)[0], a, variable);
      }
    }
    commit(qubit, table, ALL);
  }

  /**
   * Applies H where only some lanes collapse, or none. A lane that does keeps two paths to the same
   * value, with phases p + 1 and p - 1, since (w + 1/w) / sqrt(2) is 1.
   *
   * @param first the value on the first path, before and after
   * @param second where the two values differ; afterwards the value on the second path
   */
  private void mix(long[] first, long[] second, int assignment, int variable) {
    long[] mask = pool.copy(first);
    Rows.and(mask, second);
    swapPhases(mask, assignment, variable);
    long[][] base = phase.at(assignment);
    long[][] gap = phase.at(assignment | variable);
    Rows.addPhases(gap, base, -1);
    for (int i = 0; i < mask.length; i++) {
      long differ = second[i];
      long quarter = gap[1][i];
      long half = gap[2][i];
      if ((differ | quarter) != -1L) {
        throw stuck(64 * i + Long.numberOfTrailingZeros(~(differ | quarter)));
      }
      mask[i] = quarter & half;
      gap[1][i] = differ;
      gap[2][i] = (differ & ~mask[i]) | (~differ & first[i]);
      first[i] = half & ~quarter;
      second[i] = half | quarter;
    }
    Rows.addPhase(base, pool.ones, 1);
    Rows.addPhase(base, mask, 6);
    Rows.addPhases(gap, base, 1);
    pool.give(mask);
  }

  /** Hands a measurement's phase gap to {@link Outcomes}, unless it depends on other variables. */
  private boolean endOutcome(int variable) {
    long[][] gap = phase.at(variable);
    boolean awaitsRepair = (readable & variable) != 0;
    for (int a = 0; (a = Table.next(a, phase.variables & ~variable)) >= 0; ) {
      for (int plane = 0; plane < 3; plane++) {
        if (!awaitsRepair) {
          require(phase.at(a | variable)[plane], gap[plane]);
        } else if (!Arrays.equals(phase.at(a | variable)[plane], gap[plane])) {
          return false;
        }
      }
    }
    if (awaitsRepair) {
      outcomes.put(bits[slot(variable)], ordinals[slot(variable)], gap);
    } else {
      outcomes.settle(ordinals[slot(variable)], gap);
    }
    return true;
  }

  /** Sums two paths to the same state if they are a quarter turn apart: (1 + i) / sqrt(2) is w. */
  private boolean sumQuarterTurn(int variable) {
    int others = phase.variables & ~variable;
    for (int a = 0; a >= 0; a = Table.next(a, others)) {
      long[][] gap = phase.at(a | variable);
      if (!Arrays.equals(gap[0], pool.zeros) || !Arrays.equals(gap[1], pool.ones)) {
        return false;
      }
    }
    for (int a = 0; a >= 0; a = Table.next(a, others)) {
      Rows.addPhase(phase.at(a), pool.ones, 1);
      Rows.addPhase(phase.at(a), phase.at(a | variable)[2], 6);
    }
    return true;
  }

  private void markMeasured(int variable, int bit, int ordinal) {
    measured |= variable;
    readable |= variable;
    bits[slot(variable)] = bit;
    ordinals[slot(variable)] = ordinal;
  }

  /** Returns an unmeasured variable on which nothing but a qubit and the phase depend, or 0. */
  private int soleVariable(int qubit) {
    for (int rest = use(qubit, 0) & ~measured; rest != 0; rest &= rest - 1) {
      int variable = Integer.lowestOneBit(rest);
      int slot = slot(variable);
      if (carriers[slot] == 1 && parkedDependents[slot] <= SLOTS - Integer.bitCount(open)) {
        for (int i = 0; parkedDependents[slot] > 0 && i < block.loadedCount; i++) {
          Table other = block.tables[block.loaded[i]];
          if (other != null && (other.variables & variable) != 0) {
            use(block.loaded[i], ALL);
          }
        }
        if (carriers[slot] == 1) {
          return variable;
        }
      }
    }
    return 0;
  }

  private int openVariable(int pinned) {
    for (int rest = open & ~pinned & ~measured; rest != 0; rest &= rest - 1) {
      if (carriers[slot(rest)] == 1 && parkedDependents[slot(rest)] == 0) {
        park(carrierSums[slot(rest)], Integer.lowestOneBit(rest));
      }
    }
    if (open == ALL) {
      throw stuck(-1);
    }
    int variable = Integer.lowestOneBit(~open);
    open |= variable;
    return variable;
  }

  /** A parked qubit's rows are the phase gap between its two paths, then its value on each. */
  private void park(int qubit, int variable) {
    Table old = edit(qubit, 0);
    phase.widen(old.variables);
    addZeroPaths(variable, -1);
    Table table = new Table(pool);
    table.variables = phase.variables & ~variable;
    for (int a = 0; a >= 0; a = Table.next(a, table.variables)) {
      long[][] gap = phase.at(a | variable);
      table.put(a, pool.copyAll(gap[0], gap[1], gap[2], old.at(a)[0], old.at(a | variable)[0]));
    }
    old.release();
    close(variable);
    parked++;
    commit(qubit, table, ALL);
  }

  private int unpark(int qubit, Table old, int variable) {
    phase.widen(old.variables | variable);
    for (int a = 0; a >= 0; a = Table.next(a, phase.variables & ~variable)) {
      Rows.addPhases(phase.at(a | variable), old.at(a), 1);
    }
    Table table = new Table(pool);
    table.variables = old.variables | variable;
    for (int a = 0; a >= 0; a = Table.next(a, table.variables)) {
      table.put(a, pool.copy(old.at(a)[(a & variable) == 0 ? 3 : 4]));
    }
    count(qubit, old, -1);
    old.release();
    parked--;
    commit(qubit, table, ~variable);
    return table.variables;
  }

  /** Makes a qubit that is being edited equal to a variable. */
  private void assign(int qubit, Table table, int variable) {
    table.release();
    table.variables = variable;
    table.put(0, pool.copy(pool.zeros));
    table.put(variable, pool.copy(pool.ones));
    commit(qubit, table, 0);
  }

  private void close(int variable) {
    phase.setToZero(variable);
    open &= ~variable;
    measured &= ~variable;
    readable &= ~variable;
  }

  /** Adds the phases where a variable is 0 to those where it is 1, or subtracts them. */
  private void addZeroPaths(int variable, int sign) {
    phase.widen(variable);
    for (int a = 0; a >= 0; a = Table.next(a, phase.variables & ~variable)) {
      Rows.addPhases(phase.at(a | variable), phase.at(a), sign);
    }
  }

  private void swapPhases(long[] mask, int assignment, int variable) {
    for (int plane = 0; plane < 3; plane++) {
      Rows.swapWhere(mask, phase.at(assignment)[plane], phase.at(assignment | variable)[plane]);
    }
  }

  private void count(int qubit, Table table, int change) {
    for (int rest = table.variables; rest != 0; rest &= rest - 1) {
      if (isParked(table)) {
        parkedDependents[slot(rest)] += change;
      } else {
        carriers[slot(rest)] += change;
        carrierSums[slot(rest)] ^= qubit;
      }
    }
  }

  private void require(long[] actual, long[] expected) {
    int lane = Rows.mismatch(actual, expected);
    if (lane >= 0) {
      throw stuck(lane);
    }
  }

  private static boolean isParked(Table table) {
    return table.at(0).length == PARKED_ROWS;
  }

  private static int slot(int variables) {
    return Integer.numberOfTrailingZeros(variables);
  }
}
