package dev.qubake.construct;

import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateType;
import dev.qubake.circuit.Promise;
import dev.qubake.construct.ToffoliPairs.Form;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/** The second stage of lowering: it writes each Toffoli and CCZ in the form chosen for it. */
final class CliffordT {
  private final Tape in;
  private final Tape out;
  private final MeasuredGadgets gadgets;
  private final boolean measured;
  private final boolean mayHoldAnds;
  private final ToffoliPairs pairs;

  /** By the number of a pair's second gate, the ancilla that holds the AND from the first. */
  private final Map<Integer, Integer> held = new HashMap<>();

  private final Deque<Integer> idleAncillas = new ArrayDeque<>();
  private int ancillasLeft;
  private boolean continuesTarget;

  private CliffordT(Tape in, Settings settings, MeasuredGadgets gadgets, boolean asInPaper) {
    this.in = in;
    this.out = in.blank();
    this.gadgets = gadgets;
    this.measured = settings.gates() == GateSet.CLIFFORD_T_MEASURED;
    this.mayHoldAnds = measured && settings.minimize() == Cost.TOFFOLI;
    this.pairs = new ToffoliPairs(in, asInPaper, measured);
    if (measured && settings.minimize() != Cost.QUBITS) {
      ancillasLeft = settings.ancillas() - in.cleanAncillas();
    }
  }

  /** Rewrites a tape whose gates have at most two controls. */
  static Tape run(Tape in, Settings settings, MeasuredGadgets gadgets, boolean asInPaper) {
    CliffordT stage = new CliffordT(in, settings, gadgets, asInPaper);
    int number = 0;
    for (int gate = 0; gate < in.size(); gate++) {
      if (ToffoliPairs.applies(in, gate)) {
        stage.write(gate, number++);
      } else if (!in.isRemoved(gate)) {
        stage.out.copy(in, gate);
      }
    }
    return stage.out;
  }

  /** Returns the tape with each Toffoli between Hadamards as a CCZ, which changes no value. */
  static Tape withCczs(Tape in) {
    int[] last = new int[in.wires()];
    int[] beforeLast = new int[in.wires()];
    Arrays.fill(last, -1);
    boolean[] isCcz = new boolean[in.size()];
    boolean found = false;
    for (int gate = 0; gate < in.size(); gate++) {
      int wire = in.target(gate);
      int middle = last[wire];
      if (isPlain(in, gate, GateType.H, wire)
          && isPlain(in, middle, GateType.TOFFOLI, wire)
          && isPlain(in, beforeLast[wire], GateType.H, wire)) {
        in.remove(beforeLast[wire]);
        in.remove(gate);
        isCcz[middle] = true;
        found = true;
      }
      beforeLast[wire] = middle;
      last[wire] = gate;
      for (int k = 0; k < in.controlCount(gate); k++) {
        last[in.control(gate, k)] = -1;
      }
    }
    if (!found) {
      return in;
    }
    Tape out = in.blank();
    for (int gate = 0; gate < in.size(); gate++) {
      if (isCcz[gate]) {
        out.mcz(in.controls(gate), in.target(gate));
      } else if (!in.isRemoved(gate)) {
        out.copy(in, gate);
      }
    }
    return out;
  }

  /** Applies -iZ to the pivot where a and b are 1, or its inverse: 4 T and 4 CNOT. */
  static void half(Tape out, int a, int b, int pivot, boolean inverse) {
    for (int step = 0; step < 4; step++) {
      if (inverse) {
        out.phase(step % 2 == 0 ? -1 : 1, pivot).cnot(step % 2 == 0 ? a : b, pivot);
      } else {
        out.cnot(step % 2 == 0 ? b : a, pivot).phase(step % 2 == 0 ? -1 : 1, pivot);
      }
    }
  }

  /**
   * Applies an even number of eighths of a turn where a and b are 1, as 2ab = a + b - (a xor b).
   */
  static void controlledPhase(Tape out, int eighths, int a, int b) {
    out.phase(eighths / 2, b).cnot(a, b).phase(-eighths / 2, b).cnot(a, b).phase(eighths / 2, a);
  }

  private static boolean isPlain(Tape tape, int gate, GateType type, int target) {
    return gate >= 0
        && tape.type(gate) == type
        && tape.target(gate) == target
        && !tape.isRemoved(gate)
        && tape.bit(gate) == Gate.NO_BIT
        && tape.promise(gate) == Promise.NONE;
  }

  private void write(int gate, int number) {
    int[] wires = in.wiresOf(gate);
    int target = wires[2];
    boolean flip = in.type(gate) == GateType.TOFFOLI;
    Form form = pairs.form(number);
    int pivot = pairs.pivot(number);
    continuesTarget = false;
    boolean sharesAnd =
        form == Form.RELATIVE
            || ((form == Form.OPENING || form == Form.CLOSING) && (pivot == 2 || !flip));
    if (mayHoldAnds && sharesAnd && holdAnd(number, wires, flip ? 2 : pivot, flip)) {
      return;
    }
    if (form == Form.EXACT && throughAncilla(wires, flip, in.bit(gate), pairs.spare(number))) {
      return;
    }
    continuesTarget = pairs.continuesTarget(number);
    switch (form) {
      case AND -> and(wires[0], wires[1], target);
      case UNAND -> {
        if (measured) {
          gadgets.erase(out, wires[0], wires[1], target);
        } else {
          out.phase(2, target);
          relative(wires[0], wires[1], target);
        }
      }
      case RELATIVE -> relative(wires[pivot], wires[1 - pivot], target);
      case OPENING, CLOSING -> {
        // A pair whose pivot is a control needs the target in the X basis from one to the other.
        boolean closing = form == Form.CLOSING;
        hadamardIf(flip && (pivot == 2 || !closing), target);
        half(out, wires[(pivot + 1) % 3], wires[(pivot + 2) % 3], wires[pivot], closing);
        hadamardIf(flip && (pivot == 2 || closing), target);
      }
      case EXACT -> exact(wires[0], wires[1], target, flip, in.bit(gate));
    }
  }

  /** Tries to serve both gates of a pair from one AND, which is then measured away: 4 T in all. */
  private boolean holdAnd(int number, int[] wires, int pivot, boolean flip) {
    int a = wires[(pivot + 1) % 3];
    int b = wires[(pivot + 2) % 3];
    Integer computed = held.remove(number);
    if (computed != null) {
      gadgets.erase(actOn(computed, wires[pivot], flip), a, b, computed);
      idleAncillas.push(computed);
      return true;
    }
    // The last ancilla is kept for lone gates, any number of which can use it meanwhile.
    if (pairs.partner(number) < number || (long) idleAncillas.size() + ancillasLeft < 2) {
      return false;
    }
    int ancilla = takeAncilla();
    and(a, b, ancilla);
    actOn(ancilla, wires[pivot], flip);
    held.put(pairs.partner(number), ancilla);
    return true;
  }

  /** Tries Jones's form of a lone gate: an AND that acts and is measured away, 4 T. */
  private boolean throughAncilla(int[] wires, boolean flip, int bit, int spare) {
    if (spare < 0 && idleAncillas.isEmpty() && ancillasLeft == 0) {
      return false;
    }
    int ancilla = spare < 0 ? takeAncilla() : spare;
    and(wires[0], wires[1], ancilla);
    out.when(bit);
    gadgets.erase(actOn(ancilla, wires[2], flip).when(Gate.NO_BIT), wires[0], wires[1], ancilla);
    if (spare < 0) {
      idleAncillas.push(ancilla);
    }
    return true;
  }

  private Tape actOn(int control, int target, boolean flip) {
    return flip ? out.cnot(control, target) : out.cz(control, target);
  }

  private int takeAncilla() {
    if (!idleAncillas.isEmpty()) {
      return idleAncillas.pop();
    }
    ancillasLeft--;
    return out.addAncilla(true);
  }

  /** The paper's decomposition, which is Nielsen and Chuang's: 7 T and 6 CNOT. */
  private void exact(int a, int b, int target, boolean flip, int bit) {
    out.when(bit);
    hadamardIf(flip, target);
    half(out, a, b, target, false);
    hadamardIf(flip, target);
    controlledPhase(out, 2, a, b);
    out.when(Gate.NO_BIT);
  }

  private void and(int a, int b, int target) {
    relative(a, b, target);
    out.phase(-2, target);
  }

  /** Applies -iX where both controls are 1, then CZ with the inner one. It is its own inverse. */
  private void relative(int inner, int outer, int target) {
    hadamardIf(true, target);
    out.phase(1, target).cnot(outer, target).phase(-1, target).cnot(inner, target);
    out.phase(1, target).cnot(outer, target).phase(-1, target).h(target);
  }

  private void hadamardIf(boolean needed, int target) {
    if (needed && continuesTarget) {
      out.h(target).fuse();
    } else if (needed) {
      out.h(target);
    }
  }
}
