package dev.qubake.construct;

import dev.qubake.circuit.Promise;
import java.util.Arrays;

/**
 * The three forms of X under k controls in Herbert, Sorci and Tang, "Almost-Optimal Computational
 * Basis State Transpositions", gate for gate. Up to two controls, each is the plain gate.
 */
enum PaperLemmas {
  /** Lemma 1: 4k - 8 Toffolis on k - 2 borrowed ancillas. A V-shaped ladder runs twice. */
  BORROWED_LADDER,
  /**
   * Lemma 2: at most 6k - 18 Toffolis (3 for k = 3) on one clean ancilla. It takes the AND of half
   * the controls, and each half borrows the other for Lemma 1.
   */
  HALVES,
  /** Lemma 3: 2k - 3 Toffolis on k - 2 clean ancillas, which hold a chain of ANDs. */
  CLEAN_LADDER;

  /** Adds the ancillas for a number of controls to a tape, and returns them. */
  int[] addAncillas(Tape out, int controls) {
    int[] ancillas = new int[controls < 3 ? 0 : this == HALVES ? 1 : controls - 2];
    for (int i = 0; i < ancillas.length; i++) {
      ancillas[i] = out.addAncilla(this != BORROWED_LADDER);
    }
    return ancillas;
  }

  /** Appends the gate, or leaves it whole if there are no ancillas. */
  void append(Tape out, int[] controls, int target, int[] ancillas) {
    int count = controls.length;
    if (count < 3 || ancillas.length == 0) {
      out.mcx(controls, target);
    } else if (this == BORROWED_LADDER) {
      ToggleLadder.append(
          out, controls, Arrays.copyOf(ancillas, count - 2), two -> out.mcx(two, target));
    } else if (this == HALVES) {
      int split = (count + 1) / 2;
      int[] first = Arrays.copyOf(controls, split);
      int[] second = Arrays.copyOfRange(controls, split, count + 1);
      second[count - split] = ancillas[0];
      BORROWED_LADDER.append(out, first, ancillas[0], second);
      BORROWED_LADDER.append(out, second, target, first);
      BORROWED_LADDER.append(out, first, ancillas[0], second);
    } else {
      int start = out.size();
      int chain = controls[0];
      for (int i = 0; i < count - 2; i++) {
        out.toffoli(chain, controls[i + 1], ancillas[i], Promise.ZERO_BEFORE);
        chain = ancillas[i];
      }
      int end = out.size();
      out.toffoli(chain, controls[count - 1], target).undo(start, end);
    }
  }
}
