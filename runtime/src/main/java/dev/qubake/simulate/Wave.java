package dev.qubake.simulate;

import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateList;
import dev.qubake.simulate.SimulationException.Reason;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A state that moves through a circuit, stored sparse or dense as suits it at each step. */
final class Wave {
  /** A sparse state becomes dense where it is expected to fill one index in this many. */
  private static final int DENSE_RATIO = 4;

  /** A dense state becomes sparse where it fills fewer than one index in this many. */
  private static final int SPARSE_RATIO = 16;

  private static final int MOST_REMEMBERED = 8;

  /** Counting the zeros takes about as long as sweeping this many gates. */
  private static final int WORTH_COUNTING = 64;

  /** The next gate. */
  int position;

  /** A phase of the whole state, in eighths of a turn, that its amplitudes leave out. */
  int globalPhase;

  private final Script script;
  private final GateList gates;
  private final Planner planner;
  private final Capacity capacity;
  private final Deque<Effect> remembered = new ArrayDeque<>();
  private Amplitudes state;

  Wave(Script script, Capacity capacity, Amplitudes state) {
    this.script = script;
    this.gates = script.gates;
    this.planner = new Planner(script);
    this.capacity = capacity;
    this.state = state;
  }

  Amplitudes amplitudes() {
    if (state instanceof Dense dense) {
      dense.pages.flush();
    }
    return state;
  }

  Sparse sparse() {
    Sparse sparse = state instanceof Dense dense ? dense.toSparse(capacity) : (Sparse) state;
    replace(sparse);
    return sparse;
  }

  void replace(Amplitudes next) {
    state = next;
    remembered.clear();
  }

  /**
   * Runs the stretch at the current position, if one starts there.
   *
   * @param trustsLayers whether to take a row of Hadamards for no gadget without trying
   * @return what the stretch did, or null if a Hadamard or a measurement comes first
   */
  @Nullable Sweep stretch(BitSet bits, boolean trustsLayers) {
    if (state instanceof Dense dense) {
      for (Effect effect : remembered) {
        if (effect.repeatsAt(script, position, dense)) {
          return apply(effect, dense);
        }
      }
    }
    int room = 0;
    while (trustsLayers && capacity.holdsDense(Math.scalb(1.0, room + 1))) {
      room++;
    }
    int end = planner.stretchEnd(position, state.lanes(), bits, room);
    while (end > position) {
      try {
        return stretch(bits, end);
      } catch (Failure failure) {
        if (failure.reason == Reason.NOT_CLASSICAL) {
          end = planner.cutShort(failure.closedAt, end - position);
        } else if (state instanceof Dense) {
          // The lane that failed may have no amplitude.
          sparse();
        } else if (failure.reason == Reason.TOO_LARGE) {
          throw Capacity.exceeded("The basis states of the superposition fill the heap");
        } else {
          throw failure.explain(script.circuit, 0, "");
        }
      }
    }
    return null;
  }

  private @Nullable Sweep stretch(BitSet bits, int end) {
    if (state instanceof Dense dense) {
      if (dense.rename(script, position, end) || dense.queue(script, bits, position, end)) {
        position = end;
        return null;
      }
      if (end - position < WORTH_COUNTING || planner.undoesHeldLayer(end, dense) || isFull(dense)) {
        Effect effect = Effect.of(dense, sweep(dense, bits, end));
        if (effect != null) {
          remembered.addFirst(effect);
          long fitting = Runtime.getRuntime().maxMemory() / 128 / dense.size();
          if (remembered.size() > Math.min(MOST_REMEMBERED, fitting)) {
            remembered.removeLast();
          }
          return apply(effect, dense);
        }
      }
    }
    Sparse sparse = sparse();
    Sweep sweep = sweep(sparse.keys, bits, end);
    sparse.apply(sweep);
    position = end;
    return sweep;
  }

  /** Applies the Hadamard at the current position, with any that form a layer with it. */
  void hadamards(BitSet bits) {
    int from = position;
    position = planner.layerEnd(from);
    planner.earn(state.lanes().size());
    if (gates.condition(from) != Gate.NO_BIT && !bits.get(gates.condition(from))) {
      return;
    }
    for (int next = from; next < position; next++) {
      Amplitudes before = state;
      BitSet added = new BitSet();
      for (int i = next; i < position; i++) {
        added.set(gates.target(i), !state.lanes().varies(gates.target(i)));
      }
      if (state instanceof Dense dense && !added.isEmpty()) {
        boolean fits = capacity.holdsDense(Math.scalb((double) dense.size(), added.cardinality()));
        if (!fits || !isFull(dense)) {
          sparse();
          next--;
          continue;
        }
        replace(dense.with(added));
      } else if (state instanceof Sparse sparse) {
        replace(densified(sparse, added, next));
      }
      if (state instanceof Dense dense) {
        int mask = 0;
        for (int i = next; i < position; i++) {
          mask |= dense.mask(gates.target(i));
        }
        if (before instanceof Sparse single && single.keys.size() == 1) {
          dense.pages.reflections.spread(mask, (int) single.keys.gather(dense.live)[0][0]);
        } else {
          dense.pages.hadamards(mask);
        }
        return;
      }
    }
  }

  /** Returns the state as a dense one if that suits, or else applies one Hadamard to it. */
  private Amplitudes densified(Sparse sparse, BitSet added, int next) {
    int[] varying = sparse.keys.varying();
    int width = varying.length + added.cardinality();
    if (Math.scalb(1.0, varying.length) <= (double) DENSE_RATIO * sparse.keys.size()
        && capacity.holdsDense(Math.scalb(1.0, width))) {
      for (int qubit : varying) {
        added.set(qubit);
      }
      return Dense.of(sparse, added.stream().toArray());
    }
    // Each added qubit doubles the state; those that vary already may at best halve it.
    int doublings = 2 * added.cardinality() - (position - next);
    capacity.requireSparse(Math.scalb((double) sparse.keys.size(), doublings), width);
    return sparse.hadamard(gates.target(next), capacity);
  }

  private Sweep apply(Effect effect, Dense dense) {
    position += effect.sweep.to - effect.sweep.from;
    globalPhase += effect.commonPhase;
    if (effect.isFewPhases() && planner.undoesHeldLayer(position, dense)) {
      position += Integer.bitCount(dense.pages.held);
      effect.applyBetweenHadamards(dense);
    } else {
      effect.apply(dense);
    }
    return effect.sweep;
  }

  private Sweep sweep(Lanes lanes, BitSet bits, int end) {
    return new Sweep(script, bits, lanes, position, end)
        .run(Integer.MAX_VALUE, capacity.bytes() / 2);
  }

  private static boolean isFull(Dense dense) {
    int enough = dense.size() / SPARSE_RATIO;
    return dense.nonZero(enough) == enough;
  }
}
