package dev.qubake.construct;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateType;
import dev.qubake.circuit.Promise;
import java.util.Arrays;

/**
 * Removes gates that undo each other, in linear time.
 *
 * <p>On each of its qubits a gate either reads the value (a control, a phase), flips it, or does
 * something else. Gates commute if they do the same of the first two on every qubit they share, and
 * cancellation sees through such gates. Z, S and T gates merge. The result is exact and its
 * promises hold. Conditional gates stay.
 *
 * <p>A pair of Hadamards stays if removing it would put more than three qubits between Hadamards at
 * once, because in general each such qubit doubles the cost of sparse simulation.
 */
public final class Cancellation {
  private static final int READS = 0;
  private static final int FLIPS = 1;
  private static final int OTHER = 2;
  private static final int NONE = -1;
  private static final int MOST_OPEN = 3;

  /** How many commuting gates with the same target are searched; it keeps the time linear. */
  private static final int LOOK_BACK = 64;

  // A run is a stretch of one wire's gates that use it in the same way. These are its fields.
  private static final int USE = 0;
  private static final int FIRST_GATE = 1;
  private static final int LIVE_GATES = 2;
  private static final int RUN_BELOW = 3;
  private static final int LAST_FILED = 4;
  private static final int FIELDS = 5;

  private final Tape tape;
  private final int[] topRun;
  private final int[] filedBefore;
  private final int[] marks;
  private int[] runs = new int[16 * FIELDS];
  private int runsEnd;

  /** The wires that have had an odd number of Hadamards since they were last measured. */
  private final boolean[] open;

  /** For each number, the last position up to which at least that many wires were open. */
  private final int[] lastOpen = new int[MOST_OPEN + 1];

  /** A stack of the Hadamards and measurements so far; its top one has not been removed. */
  private int[] hadamards = new int[16];

  private int openCount;
  private int hadamardCount;
  private boolean changed;

  private Cancellation(Tape tape) {
    this.tape = tape;
    topRun = new int[tape.wires()];
    open = new boolean[tape.wires()];
    marks = new int[tape.wires()];
    filedBefore = new int[tape.size()];
    Arrays.fill(topRun, NONE);
    Arrays.fill(lastOpen, NONE);
  }

  /**
   * {@return an equivalent circuit on the same registers, without the gates that cancel}
   *
   * @param circuit any circuit
   */
  public static Circuit cancel(Circuit circuit) {
    Tape tape = Tape.of(circuit);
    return run(tape, false) ? tape.toCircuit() : circuit;
  }

  /** Marks cancelled gates as removed, and tells whether there were any. */
  static boolean run(Tape tape, boolean onlyX) {
    Cancellation pass = new Cancellation(tape);
    for (int gate = 0; gate < tape.size(); gate++) {
      if (tape.isRemoved(gate)) {
        continue;
      }
      GateType type = tape.type(gate);
      boolean eligible = tape.bit(gate) == Gate.NO_BIT && (!onlyX || type == GateType.X);
      if (!eligible || !pass.absorb(gate)) {
        pass.push(gate, eligible);
      }
      if (type == GateType.H || type == GateType.MEASURE) {
        pass.trackOpenWires(gate);
      }
    }
    return pass.changed;
  }

  /** Tries to merge a gate into an earlier one that it can be moved next to. */
  private boolean absorb(int gate) {
    int run = topRun[home(gate)];
    if (run == NONE || runs[run + USE] != targetUse(gate)) {
      return false;
    }
    int later = NONE;
    int earlier = runs[run + LAST_FILED];
    for (int tried = 0; earlier != NONE && tried < LOOK_BACK; tried++) {
      if (matches(earlier, gate)) {
        changed = true;
        tape.remove(gate);
        if (tape.type(gate) == GateType.T) {
          tape.setEighths(earlier, tape.eighths(earlier) + tape.eighths(gate));
          if (tape.eighths(earlier) != 0) {
            return true;
          }
        }
        if (later == NONE) {
          runs[run + LAST_FILED] = filedBefore[earlier];
        } else {
          filedBefore[later] = filedBefore[earlier];
        }
        withdraw(earlier);
        return true;
      }
      if (tape.promise(earlier) != Promise.NONE) {
        // Removing flips from either side of it would change the value that it promises.
        return false;
      }
      later = earlier;
      earlier = filedBefore[earlier];
    }
    return false;
  }

  private boolean matches(int earlier, int gate) {
    GateType type = tape.type(gate);
    int count = tape.controlCount(gate);
    if (tape.type(earlier) != type
        || tape.bit(earlier) != Gate.NO_BIT
        || tape.controlCount(earlier) != count
        || (type == GateType.PHASE && tape.angle(earlier) != -tape.angle(gate))) {
      return false;
    }
    if (type == GateType.H) {
      return mayStayOpen(earlier, gate);
    }
    for (int k = 0; k <= count; k++) {
      marks[wire(gate, k)] = gate;
    }
    for (int k = 0; k <= count; k++) {
      int wire = wire(earlier, k);
      if (marks[wire] != gate || runs[topRun[wire] + FIRST_GATE] > earlier) {
        return false;
      }
    }
    return true;
  }

  /** Decides on a pair of Hadamards, and accounts for the wire that their removal leaves open. */
  private boolean mayStayOpen(int earlier, int gate) {
    if (open[tape.target(gate)]) {
      return true;
    }
    boolean noneBetween = hadamards[hadamardCount - 1] == earlier;
    if (lastOpen[MOST_OPEN] > earlier && !noneBetween && !tape.isFused(gate)) {
      return false;
    }
    for (int level = MOST_OPEN; level > 0; level--) {
      if (level - 1 <= openCount) {
        lastOpen[level] = gate;
      } else if (lastOpen[level - 1] > earlier) {
        lastOpen[level] = lastOpen[level - 1];
      }
    }
    return true;
  }

  private void trackOpenWires(int gate) {
    Arrays.fill(lastOpen, 0, Math.min(openCount, MOST_OPEN) + 1, gate);
    int wire = tape.target(gate);
    if (open[wire]) {
      open[wire] = false;
      openCount--;
    } else if (tape.type(gate) == GateType.H) {
      open[wire] = true;
      openCount++;
    }
    if (hadamardCount == hadamards.length) {
      hadamards = Arrays.copyOf(hadamards, 2 * hadamardCount);
    }
    hadamards[hadamardCount++] = gate;
    while (hadamardCount > 0 && tape.isRemoved(hadamards[hadamardCount - 1])) {
      hadamardCount--;
    }
  }

  private void push(int gate, boolean eligible) {
    int count = tape.controlCount(gate);
    for (int k = 0; k <= count; k++) {
      int wire = wire(gate, k);
      int use = k < count ? READS : targetUse(gate);
      if (topRun[wire] == NONE || runs[topRun[wire] + USE] != use || use == OTHER) {
        startRun(wire, use, gate);
      }
      runs[topRun[wire] + LIVE_GATES]++;
    }
    if (eligible || tape.promise(gate) != Promise.NONE) {
      int run = topRun[home(gate)];
      filedBefore[gate] = runs[run + LAST_FILED];
      runs[run + LAST_FILED] = gate;
    }
  }

  private void startRun(int wire, int use, int gate) {
    if (runsEnd == runs.length) {
      runs = Arrays.copyOf(runs, runsEnd + runsEnd / FIELDS / 2 * FIELDS);
    }
    runs[runsEnd + USE] = use;
    runs[runsEnd + FIRST_GATE] = gate;
    runs[runsEnd + RUN_BELOW] = topRun[wire];
    runs[runsEnd + LAST_FILED] = NONE;
    topRun[wire] = runsEnd;
    runsEnd += FIELDS;
  }

  /** Removes a gate of the top runs; an emptied run uncovers the one below. */
  private void withdraw(int gate) {
    tape.remove(gate);
    for (int k = 0; k <= tape.controlCount(gate); k++) {
      int wire = wire(gate, k);
      if (--runs[topRun[wire] + LIVE_GATES] == 0) {
        topRun[wire] = runs[topRun[wire] + RUN_BELOW];
      }
    }
  }

  /** Returns the wire that a gate is filed under. A diagonal gate's wires are interchangeable. */
  private int home(int gate) {
    int home = tape.target(gate);
    if (targetUse(gate) == READS) {
      for (int k = 0; k < tape.controlCount(gate); k++) {
        home = Math.max(home, tape.control(gate, k));
      }
    }
    return home;
  }

  private int wire(int gate, int index) {
    return index < tape.controlCount(gate) ? tape.control(gate, index) : tape.target(gate);
  }

  private int targetUse(int gate) {
    GateType type = tape.type(gate);
    if (type.isFlip()) {
      return FLIPS;
    }
    return type.isDiagonal() ? READS : OTHER;
  }
}
