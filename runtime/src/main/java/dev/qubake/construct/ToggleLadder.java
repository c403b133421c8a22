package dev.qubake.construct;

import java.util.function.Consumer;

/**
 * X or Z under k controls on j borrowed ancillas, for j from 1 to k - 2: 4k - 8 Toffolis, which
 * lower to 16k - 8j - 24 T.
 *
 * <p>A ladder toggles the last ancilla by the AND of j + 1 controls. The target is flipped under
 * that ancilla and the other controls, before and after the toggle, so the ancilla's own value
 * cancels. The other controls are ANDed by a {@link ConditionalTree} inside the first j + 1, which
 * are 1 wherever the two flips differ. A second toggle restores the ancillas.
 *
 * <p>With j = k - 2 this is the paper's Lemma 1, and it lowers to Maslov's 8k - 8 T, because the
 * two Toffolis of a rung share half their T gates. With j = 1 it is Khattar and Gidney's.
 */
final class ToggleLadder {
  private ToggleLadder() {}

  /** Appends the ladder; {@code top} writes the X or Z on the target under two controls. */
  static void append(Tape out, int[] controls, int[] ancillas, Consumer<int[]> top) {
    int last = ancillas.length - 1;
    for (int pass = 0; pass < 2; pass++) {
      int start = out.size();
      int rest = ConditionalTree.assuming(out, controls, last + 2);
      int end = out.size();
      top.accept(new int[] {ancillas[last], rest});
      out.undo(start, end);
      for (int i = last; i > 0; i--) {
        out.toffoli(ancillas[i - 1], controls[i + 1], ancillas[i]);
      }
      out.toffoli(controls[0], controls[1], ancillas[0]);
      for (int i = 1; i <= last; i++) {
        out.toffoli(ancillas[i - 1], controls[i + 1], ancillas[i]);
      }
    }
  }
}
