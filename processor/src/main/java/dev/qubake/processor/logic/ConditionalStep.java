package dev.qubake.processor.logic;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns {@code c ? x + k : x}, for a constant k, into {@code x + (c ? k : 0)}. That needs no
 * multiplexer, can overwrite x, and merges with the additions around it.
 */
final class ConditionalStep {
  private static final int RECENT_SUMS = 8;

  private ConditionalStep() {}

  /** Returns the choice, or null if no recent sum relates the two words. */
  static int @Nullable [] choose(Words words, int condition, int[] ifTrue, int[] ifFalse) {
    int width = ifTrue.length;
    while (width > 0 && ifTrue[width - 1] == ifFalse[width - 1]) {
      width--;
    }
    if (width == 0 || Graph.isConstant(condition)) {
      return null;
    }
    int[][] sides = {Arrays.copyOf(ifFalse, width), Arrays.copyOf(ifTrue, width)};
    for (int side = 0; side < 2; side++) {
      BigInteger step = increase(words.graph().sums(), sides[side], sides[1 - side]);
      if (step != null) {
        int[] addend = words.keepIf(condition ^ side, Words.constant(step, ifTrue.length));
        int[] chosen = words.add(side == 0 ? ifFalse : ifTrue, addend);
        System.arraycopy(ifTrue, width, chosen, width, chosen.length - width);
        return chosen;
      }
    }
    return null;
  }

  /** Returns the constant k where a recent sum shows that {@code after == before + k}. */
  private static @Nullable BigInteger increase(List<Sum> sums, int[] before, int[] after) {
    for (Sum sum : sums.subList(Math.max(0, sums.size() - RECENT_SUMS), sums.size())) {
      if (sum.operands().size() != 2
          || sum.carryIn() != Graph.FALSE
          || sum.width() < after.length) {
        continue;
      }
      for (int k = 0; k < 2; k++) {
        int[] constant = sum.operands().get(k);
        int[] other = sum.operands().get(1 - k);
        if (Words.isConstant(constant)) {
          if (startsWith(other, before) && startsWith(sum.result(), after)) {
            return Words.value(constant);
          }
          if (startsWith(other, Words.not(before)) && startsWith(sum.result(), Words.not(after))) {
            return Words.value(constant).negate();
          }
        }
      }
    }
    return null;
  }

  private static boolean startsWith(int[] word, int[] low) {
    return Arrays.equals(word, 0, low.length, low, 0, low.length);
  }
}
