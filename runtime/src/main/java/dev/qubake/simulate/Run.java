package dev.qubake.simulate;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.GateList;
import dev.qubake.circuit.GateType;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** One pass through a circuit, with its measurements and classical bits. */
final class Run {
  private final Script script;
  private final GateList gates;
  private final Capacity capacity;
  private final @Nullable IntPredicate outcomes;
  private final SplittableRandom random;
  private final Wave wave;
  private final BitSet bits = new BitSet();

  /** The bits that hold a fair coin on which the state does not depend. */
  private final BitSet coins = new BitSet();

  private int measurements;

  Run(
      Script script,
      Capacity capacity,
      @Nullable IntPredicate outcomes,
      SplittableRandom random,
      Amplitudes start) {
    this.script = script;
    this.gates = script.gates;
    this.capacity = capacity;
    this.outcomes = outcomes;
    this.random = random;
    this.wave = new Wave(script, capacity, start);
  }

  /** Runs to the end; {@code trustsLayers} is as for {@link Wave#stretch}. */
  State finish(boolean trustsLayers) {
    while (advance(gates.size(), trustsLayers)) {
      Sparse state = wave.sparse();
      collapse(state, drawOnes(state, 1) == 1);
    }
    return result();
  }

  /**
   * Adds samples to a list. Shots share one run until a measurement tells them apart, and those at
   * the very end are read from the samples.
   */
  void sample(int shots, List<BasisState> drawn) {
    int end = gates.size();
    while (outcomes == null && end > 0 && gates.type(end - 1) == GateType.MEASURE) {
      end--;
    }
    while (advance(end, true)) {
      Sparse state = wave.sparse();
      int ones = drawOnes(state, shots);
      boolean commoner = 2L * ones > shots;
      int fewer = commoner ? shots - ones : ones;
      if (fewer > 0) {
        // Recursing on the rarer outcome bounds the depth by the logarithm of the shots.
        Run other = new Run(script, capacity, outcomes, random, state);
        other.wave.position = wave.position;
        other.bits.or(bits);
        other.coins.or(coins);
        other.collapse(state, !commoner);
        other.sample(fewer, drawn);
        shots -= fewer;
      }
      collapse(state, commoner);
    }
    long[] coinWords = coins.toLongArray();
    for (BasisState shot : result().draw(shots, random)) {
      long[] tosses = new long[coinWords.length];
      for (int i = 0; i < tosses.length; i++) {
        tosses[i] = coinWords[i] & random.nextLong();
      }
      BitSet own = BitSet.valueOf(tosses);
      own.xor(bits);
      for (int i = wave.position; i < gates.size(); i++) {
        own.set(gates.measuredBit(i), shot.index().testBit(gates.target(i)));
      }
      drawn.add(new BasisState(script.circuit, shot.index(), 0, own));
    }
  }

  /** Runs up to a position, and returns true if a measurement that disturbs the state is first. */
  private boolean advance(int end, boolean trustsLayers) {
    while (wave.position < end) {
      int from = wave.position;
      Sweep sweep = wave.stretch(bits, trustsLayers);
      if (sweep != null) {
        tossCoins(from, sweep.outcomePhases());
      } else if (wave.position == from) {
        if (gates.type(from) == GateType.MEASURE) {
          return true;
        }
        wave.hadamards(bits);
      }
    }
    return false;
  }

  /** Gives outcomes to the measurements within a stretch, which only change the global phase. */
  private void tossCoins(int from, byte[] phases) {
    for (int i = from, done = 0; done < phases.length; i++) {
      if (gates.type(i) == GateType.MEASURE) {
        boolean outcome = outcomes == null ? random.nextBoolean() : outcomes.test(measurements);
        wave.globalPhase += outcome ? phases[done] : 0;
        note(i, outcome, outcomes == null);
        done++;
      }
    }
  }

  /** Returns in how many of some shots the next measurement gives 1. */
  private int drawOnes(Sparse state, int shots) {
    int qubit = gates.target(wave.position);
    if (!state.keys.varies(qubit)) {
      return state.keys.bit(qubit, 0) ? shots : 0;
    }
    if (outcomes != null) {
      return outcomes.test(measurements) ? shots : 0;
    }
    double chance = state.chance(qubit, true);
    int ones = 0;
    for (int shot = 0; shot < shots; shot++) {
      ones += random.nextDouble() < chance ? 1 : 0;
    }
    return ones;
  }

  private void collapse(Sparse state, boolean outcome) {
    wave.replace(state.collapse(gates.target(wave.position), outcome));
    note(wave.position++, outcome, false);
  }

  private void note(int gate, boolean outcome, boolean coin) {
    bits.set(gates.measuredBit(gate), outcome);
    coins.set(gates.measuredBit(gate), coin);
    measurements++;
  }

  private State result() {
    Circuit circuit = script.circuit;
    for (int i = 0; script.checksPromises && i < circuit.cleanAncillas(); i++) {
      int qubit = circuit.dataQubits() + i;
      Lanes lanes = wave.amplitudes().lanes();
      lanes = lanes.varies(qubit) ? wave.sparse().keys : lanes;
      if (lanes.varies(qubit) || lanes.bit(qubit, 0)) {
        throw Failure.dirty(qubit, 0).explain(circuit, 0, "");
      }
    }
    return new State(circuit, wave.amplitudes(), wave.globalPhase, bits);
  }
}
