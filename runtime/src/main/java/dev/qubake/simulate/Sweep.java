package dev.qubake.simulate;

import dev.qubake.simulate.SimulationException.Reason;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What a stretch of gates does to each of many basis states: the qubits it flips and the phase it
 * adds. The lanes are run in blocks that fit the cache, on all cores, and are not changed.
 */
final class Sweep implements IntConsumer {
  /** All rows of a block should fit a second-level cache. */
  private static final int CACHED_WORDS = 1 << 16;

  /** Below this a vectorised loop spends most of its time starting and ending. */
  private static final int FEWEST_WORDS = 256;

  private static final int MOST_WORDS = 1024;

  /** Bounds a block of a very wide circuit, whose superpositions may multiply its rows by ten. */
  private static final int MOST_BLOCK_WORDS = 1 << 21;

  /** Stands for a block in which every lane flips. */
  private static final long[] EVERYWHERE = {};

  final int from;
  final int to;

  /** Each lane's phase in eighths of a turn, as three rows, when every outcome is 0. */
  final long[][] phase;

  /** Whether the result depends on bits that were written before the stretch. */
  volatile boolean readsEarlierBits;

  private final Script script;
  private final BitSet earlierBits;
  private final Lanes lanes;
  private final int words;
  private final int blockWords;
  private final int blocks;

  // By qubit and block, then by block. Null stands for no change.
  private final long[] @Nullable [] @Nullable [] changes;
  private final double[] @Nullable [] factors;
  private final byte[][] outcomePhases;
  private final @Nullable Failure[] failures;

  private final AtomicInteger nextBlock = new AtomicInteger();
  private final AtomicLong spareBytes = new AtomicLong();
  private int firstRestored;

  Sweep(Script script, BitSet earlierBits, Lanes lanes, int from, int to) {
    this.script = script;
    this.earlierBits = earlierBits;
    this.lanes = lanes;
    this.from = from;
    this.to = to;
    int qubits = Math.max(1, script.circuit.qubits());
    int wanted = Math.max(FEWEST_WORDS, Math.min(MOST_WORDS, CACHED_WORDS / qubits));
    wanted = Math.max(1, Math.min(wanted, MOST_BLOCK_WORDS / qubits));
    words = Rows.words(lanes.size());
    int fewestBlocks = (words + wanted - 1) / wanted;
    blockWords = (words + fewestBlocks - 1) / fewestBlocks;
    blocks = (words + blockWords - 1) / blockWords;
    phase = new long[3][words];
    changes = new long[qubits][][];
    factors = new double[blocks][];
    outcomePhases = new byte[blocks][];
    failures = new Failure[blocks];
  }

  /**
   * Runs the gates.
   *
   * @param firstRestored the first of the qubits that must end as they began
   * @param bytes how much memory the result may take
   * @throws Failure that of the first block that fails
   */
  Sweep run(int firstRestored, long bytes) {
    this.firstRestored = firstRestored;
    spareBytes.set(bytes);
    Workers.run(Workers.count(blocks, (long) words * (to - from)), this);
    for (int block = 0; block < blocks; block++) {
      Failure failure = failures[block];
      if (failure == null && !Arrays.equals(outcomePhases[block], outcomePhases[0])) {
        failure = new Failure(Reason.NOT_CLASSICAL, 0);
        failure.gate = to;
        failure.closedAt = script.nextMixer(from);
      }
      if (failure != null) {
        failure.lane = Math.min(lanes.size() - 1, failure.lane + 64 * blockWords * block);
        throw failure;
      }
    }
    return this;
  }

  /** Is one worker. Blocks are taken in order, so all those before a failed one are finished. */
  @Override
  public void accept(int worker) {
    Slicer slicer = new Slicer(script, earlierBits, lanes, blockWords);
    byte[] previous = {};
    for (int block; (block = nextBlock.getAndIncrement()) < blocks; ) {
      try {
        slicer.block.moveTo(block * blockWords);
        slicer.run(from, to, false);
        keep(slicer.block, block);
      } catch (Failure failure) {
        failures[block] = failure;
        nextBlock.set(blocks);
        return;
      }
      byte[] found = slicer.paths.outcomes.take();
      previous = Arrays.equals(found, previous) ? previous : found;
      outcomePhases[block] = previous;
    }
    if (slicer.readsEarlierBits) {
      readsEarlierBits = true;
    }
  }

  /** Returns, for each measurement, the eighths of a turn that outcome 1 adds to every lane. */
  byte[] outcomePhases() {
    return outcomePhases[0];
  }

  int[] changedQubits() {
    int[] qubits = new int[changes.length];
    int count = 0;
    for (int qubit = 0; qubit < changes.length; qubit++) {
      if (changes[qubit] != null) {
        qubits[count++] = qubit;
      }
    }
    return Arrays.copyOf(qubits, count);
  }

  boolean flipsEverywhere(int qubit) {
    for (long[] change : changesOf(qubit)) {
      if (change == null || change.length != 0) {
        return false;
      }
    }
    return true;
  }

  /** Flips a column in the lanes where a qubit flips, and returns it. */
  long[] addChange(int qubit, long[] column) {
    long[] @Nullable [] byBlock = changesOf(qubit);
    for (int block = 0; block < blocks; block++) {
      long[] change = byBlock[block];
      int first = block * blockWords;
      for (int i = 0; change != null && i < Math.min(blockWords, words - first); i++) {
        column[first + i] ^= change.length == 0 ? -1L : change[i];
      }
    }
    return column;
  }

  /** Tells whether any phase may be other than a multiple of pi/4. */
  boolean hasFactors() {
    return factors[0] != null;
  }

  /** Returns the real part of a lane's phase factor after taking off some eighths of a turn. */
  double cos(int lane, int less) {
    int eighths = Rows.eighths(phase, lane) - less;
    double[] own = hasFactors() ? factors[lane / (64 * blockWords)] : null;
    if (own == null) {
      return Angles.cosEighths(eighths);
    }
    int at = 2 * (lane % (64 * blockWords));
    return own[at] * Angles.cosEighths(eighths) - own[at + 1] * Angles.sinEighths(eighths);
  }

  double sin(int lane, int less) {
    return cos(lane, less + 2);
  }

  /** Returns the lanes whose phase may be other than some eighths of a turn. */
  long[] lanesOffPhase(int eighths) {
    long[] off = new long[words];
    for (int word = 0; word < words; word++) {
      for (int plane = 0; plane < 3; plane++) {
        off[word] |= hasFactors() ? -1L : phase[plane][word] ^ -((eighths >> plane) & 1);
      }
    }
    off[words - 1] &= -1L >>> -lanes.size();
    return off;
  }

  /**
   * Multiplies amplitudes by their phases, less some eighths of a turn, in the lanes of a mask.
   *
   * @param first the lane of the first amplitude, a multiple of 64
   * @param imaginaries null if all amplitudes and phases are real
   */
  void rotate(long[] mask, int less, int first, double[] reals, double @Nullable [] imaginaries) {
    for (int word = 0; word < Rows.words(reals.length); word++) {
      for (long rest = mask[first / 64 + word]; rest != 0; rest &= rest - 1) {
        int i = 64 * word + Long.numberOfTrailingZeros(rest);
        if (imaginaries == null) {
          reals[i] = -reals[i];
        } else {
          double cos = cos(first + i, less);
          double sin = sin(first + i, less);
          double real = reals[i] * cos - imaginaries[i] * sin;
          imaginaries[i] = reals[i] * sin + imaginaries[i] * cos;
          reals[i] = real;
        }
      }
    }
  }

  private void keep(Block done, int block) {
    int first = block * blockWords;
    long[] change = done.pool.take();
    for (int i = 0; i < done.loadedCount; i++) {
      int qubit = done.loaded[i];
      lanes.load(qubit, first, change);
      int lane = Rows.mismatch(change, done.row(qubit, 0));
      if (lane >= 0) {
        if (qubit >= firstRestored) {
          throw Failure.dirty(qubit, lane);
        }
        Rows.xor(change, done.row(qubit, 0));
        boolean everywhere = Arrays.equals(change, done.pool.ones);
        if (!everywhere && spareBytes.addAndGet(-8L * blockWords) < 0) {
          throw new Failure(Reason.TOO_LARGE, 0);
        }
        changesOf(qubit)[block] = everywhere ? EVERYWHERE : change.clone();
      }
    }
    done.pool.give(change);
    for (int plane = 0; plane < 3; plane++) {
      int count = Math.min(blockWords, words - first);
      System.arraycopy(done.phase.at(0)[plane], 0, phase[plane], first, count);
    }
    factors[block] = done.factors;
  }

  private synchronized long[] @Nullable [] changesOf(int qubit) {
    long[] @Nullable [] byBlock = changes[qubit];
    if (byBlock == null) {
      byBlock = new long[blocks][];
      changes[qubit] = byBlock;
    }
    return byBlock;
  }
}
