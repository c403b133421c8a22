package dev.qubake.simulate;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * What a stretch of gates does to a {@link Dense} state: the amplitudes that it turns, and those
 * that it moves. It does not depend on the amplitudes, so it serves each repeat of the stretch.
 */
final class Effect {
  /** With more turned amplitudes, two layers of Hadamards are faster than a reflection for each. */
  private static final int MOST_REFLECTIONS = 4;

  final Sweep sweep;

  /** The phase that most lanes get, in eighths of a turn. It is left to the caller. */
  final int commonPhase;

  private final BitSet fixedBefore;
  private final BitSet fixedFlips = new BitSet();
  private final long[] turned;
  private final BitSet turnedLanes;
  private final boolean complex;
  private BitSet moved = new BitSet();
  private int[] destinations = {};

  private Effect(Dense state, Sweep sweep) {
    this.sweep = sweep;
    fixedBefore = (BitSet) state.fixed.clone();
    int first = Rows.eighths(sweep.phase, state.size() / 3);
    boolean agree = first == Rows.eighths(sweep.phase, state.size() / 2 + state.size() / 5);
    commonPhase = agree ? first : Rows.eighths(sweep.phase, state.size() - 1);
    turned = sweep.lanesOffPhase(commonPhase);
    turnedLanes = BitSet.valueOf(turned);
    boolean found = sweep.hasFactors();
    for (int word = 0; word < turned.length; word++) {
      found |= sweep.phase[0][word] != -(commonPhase & 1);
      found |= sweep.phase[1][word] != -((commonPhase >> 1) & 1);
    }
    complex = found;
  }

  /** Returns null if the stretch makes a fixed qubit vary. */
  static @Nullable Effect of(Dense state, Sweep sweep) {
    Effect effect = new Effect(state, sweep);
    Columns flips = new Columns(state.live.length, state.size(), new BitSet());
    for (int qubit : sweep.changedQubits()) {
      if (state.mask(qubit) != 0) {
        long[] column = sweep.addChange(qubit, new long[Rows.words(state.size())]);
        effect.moved.or(BitSet.valueOf(column));
        flips.set(Integer.numberOfTrailingZeros(state.mask(qubit)), column);
      } else if (sweep.flipsEverywhere(qubit)) {
        effect.fixedFlips.set(qubit);
      } else {
        return null;
      }
    }
    if (!effect.moved.isEmpty()) {
      effect.moved = effect.moved.get(0, state.size());
      effect.destinations = new int[effect.moved.cardinality()];
      long[] changes = flips.gather(Columns.range(0, state.live.length))[0];
      for (int lane = 0, at = 0; lane < changes.length; lane++) {
        if (changes[lane] != 0) {
          effect.destinations[at++] = lane ^ (int) changes[lane];
        }
      }
    }
    return effect;
  }

  /** Tells whether the same gates follow a position, on the same fixed qubits. */
  boolean repeatsAt(Script script, int position, Dense state) {
    return !sweep.readsEarlierBits
        && fixedBefore.equals(state.fixed)
        && script.repeats(sweep.from, position, sweep.to - sweep.from);
  }

  void apply(Dense state) {
    Pages pages = prepare(state);
    pages.flush();
    if (!turnedLanes.isEmpty()) {
      double[][][] planes = pages.planes;
      int count = planes[0].length;
      int workers = Workers.count(count, 8L * turnedLanes.cardinality());
      Workers.run(
          workers,
          worker -> {
            for (int page = worker; page < count; page += workers) {
              double[] imaginaries = planes.length == 1 ? null : planes[1][page];
              sweep.rotate(
                  turned, commonPhase, page * pages.pageLength, planes[0][page], imaginaries);
            }
          });
    }
    double[] lifted = new double[destinations.length];
    for (int plane = 0; plane < pages.planes.length; plane++) {
      for (int i = 0, lane = -1; i < lifted.length; i++) {
        lane = moved.nextSetBit(lane + 1);
        lifted[i] = pages.get(plane, lane);
      }
      for (int i = 0; i < lifted.length; i++) {
        pages.set(plane, destinations[i], lifted[i]);
      }
    }
  }

  /** Tells whether this only turns a few amplitudes, as the middle of a Grover diffusion does. */
  boolean isFewPhases() {
    return destinations.length == 0 && turnedLanes.cardinality() <= MOST_REFLECTIONS;
  }

  /** Applies the held Hadamards, these few phases, and the same Hadamards again. */
  void applyBetweenHadamards(Dense state) {
    Pages pages = prepare(state);
    int mask = pages.held;
    pages.held = 0;
    pages.runQueue();
    for (int lane = -1; (lane = turnedLanes.nextSetBit(lane + 1)) >= 0; ) {
      pages.reflect(mask, lane, sweep.cos(lane, commonPhase), sweep.sin(lane, commonPhase));
    }
  }

  private Pages prepare(Dense state) {
    state.fixed.xor(fixedFlips);
    if (complex) {
      state.pages.makeComplex();
    }
    return state.pages;
  }
}
