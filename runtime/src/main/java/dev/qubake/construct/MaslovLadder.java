package dev.qubake.construct;

/**
 * A {@link ToggleLadder} written straight in Clifford+T, whose rungs take two controls each. On j
 * borrowed ancillas, X or Z under k controls takes 16k - 16j - 24 T, down to 8k - 8 T and 8k - 12
 * CNOT once j reaches (k - 2)/2.
 *
 * <p>Each rung is Maslov's relative-phase X under three controls, applied on the way down and
 * inverted on the way up. The half of it that does not involve the ancilla below cancels and is
 * left out. The second toggle is the inverse of the first, which cancels their phases.
 */
final class MaslovLadder {
  private MaslovLadder() {}

  /** Returns the most ancillas that lower the cost. */
  static int usefulAncillas(int controls) {
    return (controls - 1) / 2;
  }

  static void append(Tape out, int[] controls, int target, int[] ancillas, boolean flip) {
    int rungs = Math.min(ancillas.length, usefulAncillas(controls.length));
    int covered = Math.min(controls.length - 1, 2 * rungs + 1);
    if (flip) {
      out.h(target);
    }
    top(out, controls, covered, ancillas[rungs - 1], target, false);
    int start = out.size();
    for (int rung = rungs - 1; rung > 0; rung--) {
      int next = 2 * rung + 1;
      if (next + 1 < covered) {
        select(out, controls[next + 1], ancillas[rung]);
        out.cnot(ancillas[rung - 1], ancillas[rung]);
      } else {
        out.h(ancillas[rung]);
      }
      turn(out, controls[next], ancillas[rung]).cnot(ancillas[rung - 1], ancillas[rung]);
    }
    int bottom = out.size();
    select(out, controls[2], ancillas[0]);
    turn(out.cnot(controls[0], ancillas[0]), controls[1], ancillas[0]);
    turn(out.cnot(controls[0], ancillas[0]), controls[1], ancillas[0]);
    select(out, controls[2], ancillas[0]);
    out.undo(start, bottom);
    int end = out.size();
    top(out, controls, covered, ancillas[rungs - 1], target, true);
    if (flip) {
      out.h(target);
    }
    out.undo(start, end);
  }

  /** Writes a CCZ but for a phase without the ancilla, which the other one's cancels. */
  private static void top(
      Tape out, int[] controls, int covered, int ancilla, int target, boolean second) {
    int start = out.size();
    int rest = ConditionalTree.assuming(out, controls, covered);
    int end = out.size();
    CliffordT.half(out, rest, target, ancilla, second);
    out.undo(start, end);
  }

  /** Changes the target's basis where the control is 1, so that a Z on it becomes a flip there. */
  private static void select(Tape out, int control, int target) {
    turn(out.h(target), control, target).h(target);
  }

  private static Tape turn(Tape out, int control, int target) {
    return out.phase(1, target).cnot(control, target).phase(-1, target);
  }
}
