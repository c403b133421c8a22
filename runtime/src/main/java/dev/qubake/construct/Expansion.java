package dev.qubake.construct;

import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateType;
import dev.qubake.circuit.Promise;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The first stage of lowering: it replaces phase gates and gates with three or more controls,
 * choosing for each a construction that suits the ancillas at hand. It leaves Toffolis, and in the
 * Clifford+T sets CCZs, to the next stage.
 */
final class Expansion {
  /** A toggle ladder's depth is linear in its ancillas; this many let the rest be logarithmic. */
  private static final int SHALLOW_BORROWED = 3;

  private final Tape in;
  private final Tape out;
  private final Settings settings;
  private final MeasuredGadgets gadgets;
  private final Values values;

  /** The wires of the gate in hand hold its stamp. */
  private int[] busy;

  /** Whether an ancilla is unavoidable, in which case every gate may as well have it. */
  private boolean hasFullWidthGate;

  private int stamp;
  private int cleanLeft;
  private int borrowedLeft;

  private Expansion(Tape in, Settings settings, MeasuredGadgets gadgets) {
    this.in = in;
    this.out = in.blank();
    this.settings = settings;
    this.gadgets = gadgets;
    this.values = new Values(in);
    this.busy = new int[in.wires()];
    this.cleanLeft = settings.ancillas() - in.cleanAncillas();
    this.borrowedLeft = settings.borrowed() - in.borrowedAncillas();
    for (int gate = 0; gate < in.size(); gate++) {
      hasFullWidthGate |= !in.isRemoved(gate) && in.controlCount(gate) + 1 == in.wires();
    }
  }

  /** Returns the expanded tape, or null if the caps leave some gate without an ancilla. */
  static @Nullable Tape run(Tape in, Settings settings, MeasuredGadgets gadgets) {
    Expansion expansion = new Expansion(in, settings, gadgets);
    for (int gate = 0; gate < in.size(); gate++) {
      if (!in.isRemoved(gate) && !expansion.expand(gate)) {
        return null;
      }
    }
    return expansion.out;
  }

  private boolean expand(int gate) {
    GateType type = in.type(gate);
    int target = in.target(gate);
    int bit = in.bit(gate);
    boolean wasZero = values.isZero(target);
    values.step(in, gate);
    if (type != GateType.MCX && type != GateType.MCZ && type != GateType.PHASE) {
      out.copy(in, gate);
      return true;
    }
    int[] controls = in.controls(gate);
    if (type == GateType.MCX) {
      Promise promise = Promise.NONE;
      if (bit == Gate.NO_BIT && wasZero != values.isZero(target)) {
        promise = wasZero ? Promise.ZERO_BEFORE : Promise.ZERO_AFTER;
      }
      return controlled(controls, target, true, bit, promise);
    }
    int eighths = type == GateType.MCZ ? 4 : Lowering.eighths(in.angle(gate));
    if (eighths == 4) {
      return controlled(controls, target, false, bit, Promise.NONE);
    }
    return eighths == 0 || phase(eighths, in.wiresOf(gate), bit);
  }

  private boolean phase(int eighths, int[] wires, int bit) {
    if (wires.length == 1) {
      out.when(bit).phase(eighths, wires[0]);
    } else if (wires.length == 2 && eighths % 2 == 0) {
      CliffordT.controlledPhase(out.when(bit), eighths, wires[0], wires[1]);
    } else {
      // By their determinants, no Clifford+T circuit makes these gates without a clean ancilla.
      occupy(wires);
      int[] all = clean(1, 1);
      if (all.length == 0 || !controlled(wires, all[0], true, Gate.NO_BIT, Promise.ZERO_BEFORE)) {
        return false;
      }
      out.when(bit).phase(eighths, all[0]).when(Gate.NO_BIT);
      return controlled(wires, all[0], true, Gate.NO_BIT, Promise.ZERO_AFTER);
    }
    out.when(Gate.NO_BIT);
    return true;
  }

  private boolean controlled(int[] controls, int target, boolean flip, int bit, Promise promise) {
    int count = controls.length;
    if (count < 3 || settings.gates() == GateSet.MULTI_CONTROLLED) {
      top(controls, target, flip, bit, promise);
      return true;
    }
    occupy(controls);
    busy[target] = stamp;
    boolean measured = settings.gates() == GateSet.CLIFFORD_T_MEASURED;
    Cost goal = settings.minimize();
    int worthAdding = measured || goal == Cost.DEPTH ? count - 2 : 1;
    if (goal == Cost.QUBITS) {
      boolean cramped = out.wires() == count + 1 || (hasFullWidthGate && out.wires() == in.wires());
      worthAdding = cramped ? 1 : 0;
    }
    int[] ancillas = clean(count - 2, worthAdding);
    if (ancillas.length == 0) {
      return onBorrowed(controls, target, flip, bit);
    }
    // Where every AND has an ancilla and the top gate erases one, it is free and beats the CCCZ.
    boolean cccz =
        measured
            && (goal == Cost.TOFFOLI || goal == Cost.QUBITS)
            && bit == Gate.NO_BIT
            && (count == 3 || ancillas.length > 1)
            && promise != Promise.ZERO_AFTER;
    int[] forTree = cccz ? Arrays.copyOf(ancillas, ancillas.length - 1) : ancillas;
    int start = out.size();
    int[] kept = ConditionalTree.reduce(out, controls, forTree, cccz ? 3 : 2, goal == Cost.DEPTH);
    int end = out.size();
    if (cccz) {
      changeBasis(flip, target);
      gadgets.cccz(out, kept[0], kept[1], kept[2], target, ancillas[forTree.length]);
      changeBasis(flip, target);
    } else {
      top(kept, target, flip, bit, promise);
    }
    out.undo(start, end);
    return true;
  }

  private boolean onBorrowed(int[] controls, int target, boolean flip, int bit) {
    Cost goal = settings.minimize();
    boolean cliffordT = Lowering.isCliffordT(settings.gates());
    int most = controls.length - 2;
    int wanted = cliffordT ? MaslovLadder.usefulAncillas(controls.length) : 1;
    if (goal == Cost.DEPTH) {
      most = Math.min(most, SHALLOW_BORROWED);
      wanted = cliffordT ? Math.min(most, wanted) : most;
    }
    int[] borrowed = borrowed(most, goal == Cost.QUBITS ? 1 : wanted);
    if (borrowed.length == 0) {
      return false;
    }
    // At equal cost Toffolis are better, as the next stage can follow values through them.
    if (cliffordT && bit == Gate.NO_BIT && borrowed.length < controls.length - 2) {
      MaslovLadder.append(out, controls, target, borrowed, flip);
    } else {
      ToggleLadder.append(
          out, controls, borrowed, two -> top(two, target, flip, bit, Promise.NONE));
    }
    return true;
  }

  private void top(int[] controls, int target, boolean flip, int bit, Promise promise) {
    out.when(bit);
    if (controls.length == 2 && (flip || settings.gates() == GateSet.TOFFOLI)) {
      changeBasis(!flip, target);
      out.toffoli(controls[0], controls[1], target, promise);
      changeBasis(!flip, target);
    } else if (flip) {
      out.mcx(controls, target);
    } else {
      out.mcz(controls, target);
    }
    out.when(Gate.NO_BIT);
  }

  private void changeBasis(boolean needed, int target) {
    if (needed) {
      out.h(target);
    }
  }

  private void occupy(int[] wires) {
    stamp++;
    for (int wire : wires) {
      busy[wire] = stamp;
    }
  }

  /** Returns up to {@code most} idle wires in |0&gt;, adding ancillas to reach {@code wanted}. */
  private int[] clean(int most, int wanted) {
    int[] found = new int[most];
    int count = 0;
    for (int wire = values.nextZero(0); wire >= 0 && count < most; ) {
      if (busy[wire] != stamp) {
        found[count++] = wire;
      }
      wire = values.nextZero(wire + 1);
    }
    for (int wire = in.wires(); wire < out.wires() && count < most; wire++) {
      if (out.isClean(wire) && busy[wire] != stamp) {
        found[count++] = wire;
      }
    }
    for (; count < wanted && cleanLeft > 0; cleanLeft--) {
      found[count++] = addAncilla(true);
    }
    return Arrays.copyOf(found, count);
  }

  /** Returns up to {@code most} idle wires, adding borrowed ancillas to reach {@code wanted}. */
  private int[] borrowed(int most, int wanted) {
    int[] found = new int[most];
    int count = 0;
    for (int wire = 0; wire < out.wires() && count < most; wire++) {
      if (busy[wire] != stamp) {
        found[count++] = wire;
      }
    }
    for (; count < wanted && borrowedLeft > 0; borrowedLeft--) {
      found[count++] = addAncilla(false);
    }
    return Arrays.copyOf(found, count);
  }

  private int addAncilla(boolean isClean) {
    if (busy.length == out.wires()) {
      busy = Arrays.copyOf(busy, 2 * busy.length);
    }
    return out.addAncilla(isClean);
  }
}
