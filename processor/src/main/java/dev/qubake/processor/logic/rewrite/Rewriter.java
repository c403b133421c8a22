package dev.qubake.processor.logic.rewrite;

import dev.qubake.processor.logic.LogicFunction;
import dev.qubake.processor.logic.Words;

/** Optimises functions, deterministically and in near-linear time. Results use new graphs. */
public final class Rewriter {
  private static final int MOST_CUT_PASSES = 4;

  private Rewriter() {}

  /** Returns the function with chains of additions merged, and its other gates as written. */
  public static LogicFunction mergeSums(LogicFunction function) {
    LogicFunction merged = SumMerging.run(function, Words::addAll, false);
    return merged.ands() <= function.ands() ? merged : function;
  }

  /** Returns the function with as few ANDs as can be found, or itself if none can be saved. */
  public static LogicFunction reduceAnds(LogicFunction function) {
    LogicFunction best = cut(function, false);
    if (SpanReduction.isCheap(best)) {
      LogicFunction reduced = SpanReduction.run(best);
      best = reduced.ands() < best.ands() ? cut(reduced, false) : best;
    }
    return best;
  }

  /** Saves ANDs between the sums only, so that each sum can still be added in place. */
  public static LogicFunction reduceAndsBetweenSums(LogicFunction function) {
    return cut(function, true);
  }

  /** Returns the function with logarithmic depth in each sum and comparison, for more ANDs. */
  public static LogicFunction reduceDepth(LogicFunction function) {
    return SumMerging.run(function, ShallowAdder::sum, true);
  }

  private static LogicFunction cut(LogicFunction function, boolean sparesSums) {
    LogicFunction best = function;
    int ands = best.ands();
    for (int pass = 0; pass < MOST_CUT_PASSES && ands > 0; pass++) {
      LogicFunction next = CutRewriting.run(best, sparesSums);
      int saved = ands - next.ands();
      if (saved <= 0) {
        break;
      }
      best = next;
      ands -= saved;
    }
    return best;
  }
}
