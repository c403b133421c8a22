package dev.qubake.processor.logic.execute;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A basic block, or the empty latch at which a loop's paths wait for its next round. */
final class Block {
  /** A loop holds the blocks ranked from its head to its latch. */
  record Loop(Block head, Block latch) {
    boolean contains(Block block) {
      return head.rank <= block.rank && block.rank <= latch.rank;
    }
  }

  final int start;
  final int end;

  /** The blocks that can follow, handlers included. */
  final List<Block> successors = new ArrayList<>();

  /** The locals that may be read before they are written. */
  final BitSet live;

  /** The place in the order of execution. Every edge leads to a higher rank or to a loop's head. */
  int rank;

  /** The innermost loop around this block. */
  @Nullable Loop loop;

  boolean reachesReturn;
  boolean reachesThrow;

  Block(int start, int end, BitSet live) {
    this.start = start;
    this.end = end;
    this.live = live;
  }

  boolean isLatch() {
    return start == end;
  }

  /** Tells whether the method can only be left from here by an exception. */
  boolean isDoomed() {
    return reachesThrow && !reachesReturn;
  }
}
