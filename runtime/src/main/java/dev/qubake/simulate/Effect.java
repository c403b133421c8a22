package dev.qubake.simulate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a stretch of gates does to a {@link Dense} state: the amplitudes that it turns, and those
 * that it moves. It does not depend on the amplitudes, so it serves each repeat of the stretch.
 */
final class Effect {
  /** Up to one amplitude in this many, changing each by itself beats a pass over them all. */
  private static final int FEW_RATIO = 64;

  final Sweep sweep;

  /** The phase that most lanes get, in eighths of a turn. It is left to the caller. */
  final int commonPhase;

  private final int[] liveBefore;
  private final BitSet fixedBefore;
  private final BitSet fixedFlips = new BitSet();
  private final long[] turned;
  private final int turnedCount;

  /** The turned lanes, if they are few. */
  private final int @Nullable [] fewTurned;

  private final boolean complex;
  private int[] sources = {};
  private int[] destinations = {};

  private Effect(Dense state, Sweep sweep) {
    this.sweep = sweep;
    liveBefore = state.live.clone();
    fixedBefore = (BitSet) state.fixed.clone();
    int first = Rows.eighths(sweep.phase, state.size() / 3);
    boolean agree = first == Rows.eighths(sweep.phase, state.size() / 2 + state.size() / 5);
    commonPhase = agree ? first : Rows.eighths(sweep.phase, state.size() - 1);
    turned = sweep.lanesOffPhase(commonPhase);
    BitSet turnedLanes = BitSet.valueOf(turned);
    turnedCount = turnedLanes.cardinality();
    fewTurned = isFew(turnedCount, state) ? list(turnedLanes) : null;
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
    BitSet moved = new BitSet();
    Columns flips = new Columns(state.live.length, state.size(), new BitSet());
    for (int qubit : sweep.changedQubits()) {
      if (state.mask(qubit) != 0) {
        long[] column = sweep.addChange(qubit, new long[Rows.words(state.size())]);
        moved.or(BitSet.valueOf(column));
        flips.set(Integer.numberOfTrailingZeros(state.mask(qubit)), column);
      } else if (sweep.flipsEverywhere(qubit)) {
        effect.fixedFlips.set(qubit);
      } else {
        return null;
      }
    }
    effect.sources = list(moved.get(0, state.size()));
    if (effect.sources.length > 0) {
      effect.destinations = new int[effect.sources.length];
      long[] changes = flips.gather(Columns.range(0, state.live.length))[0];
      for (int i = 0; i < effect.sources.length; i++) {
        effect.destinations[i] = effect.sources[i] ^ (int) changes[effect.sources[i]];
      }
    }
    return effect;
  }

  /** Tells whether the same gates follow a position, on the same fixed and live qubits. */
  boolean repeatsAt(Script script, int position, Dense state) {
    return !sweep.readsEarlierBits
        && fixedBefore.equals(state.fixed)
        && Arrays.equals(liveBefore, state.live)
        && script.repeats(sweep.from, position, sweep.to - sweep.from);
  }

  void apply(Dense state) {
    Pages pages = prepare(state);
    if (fewTurned == null) {
      pages.flush();
      turnAll(pages);
    } else {
      pages.runGates();
      for (int lane : fewTurned) {
        turn(pages, lane);
      }
    }
    boolean few = isFew(sources.length, state);
    if (!few) {
      pages.flush();
    }
    double[] lifted = new double[sources.length];
    for (int plane = 0; plane < pages.planes.length; plane++) {
      for (int i = 0; i < lifted.length; i++) {
        lifted[i] = few ? pages.reflections.get(plane, sources[i]) : pages.get(plane, sources[i]);
      }
      for (int i = 0; i < lifted.length; i++) {
        if (few) {
          pages.reflections.set(plane, destinations[i], lifted[i]);
        } else {
          pages.set(plane, destinations[i], lifted[i]);
        }
      }
    }
  }

  private void turnAll(Pages pages) {
    double[][][] planes = pages.planes;
    int count = planes[0].length;
    int workers = Workers.count(count, 8L * turnedCount);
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

  private void turn(Pages pages, int lane) {
    double cos = sweep.cos(lane, commonPhase);
    double sin = sweep.sin(lane, commonPhase);
    double real = pages.reflections.get(0, lane);
    double imaginary = pages.reflections.get(1, lane);
    pages.reflections.set(0, lane, real * cos - imaginary * sin);
    if (pages.planes.length > 1) {
      pages.reflections.set(1, lane, real * sin + imaginary * cos);
    }
  }

  /** Tells whether this only turns a few amplitudes, as the middle of a Grover diffusion does. */
  boolean isFewPhases() {
    return sources.length == 0 && turnedCount <= Reflections.MOST;
  }

  /** Applies the held Hadamards, these few phases, and the same Hadamards again. */
  void applyBetweenHadamards(Dense state) {
    Pages pages = prepare(state);
    int mask = pages.held;
    pages.held = 0;
    pages.runQueue();
    for (int lane : Objects.requireNonNull(fewTurned)) {
      pages.reflections.reflect(
          mask, lane, sweep.cos(lane, commonPhase), sweep.sin(lane, commonPhase));
    }
  }

  private static boolean isFew(int lanes, Dense state) {
    return lanes <= Math.max(Reflections.MOST, state.size() / FEW_RATIO);
  }

  private static int[] list(BitSet lanes) {
    int[] list = new int[lanes.cardinality()];
    for (int i = 0, lane = -1; i < list.length; i++) {
      lane = lanes.nextSetBit(lane + 1);
      list[i] = lane;
    }
    return list;
  }

  private Pages prepare(Dense state) {
    state.fixed.xor(fixedFlips);
    if (complex) {
      state.pages.makeComplex();
    }
    return state.pages;
  }
}
