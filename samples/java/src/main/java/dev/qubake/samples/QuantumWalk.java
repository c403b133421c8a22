package dev.qubake.samples;

import dev.qubake.annotation.Bits;
import dev.qubake.annotation.Permutation;
import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.circuit.Register;
import dev.qubake.simulate.Simulator;
import java.util.SortedMap;

/** A Hadamard walk on a ring. It spreads in proportion to its steps, not to their square root. */
public final class QuantumWalk {
  /** The ring need not be a power of two. */
  static final int SITES = 101;

  private static final int POSITION_BITS = 7;

  private QuantumWalk() {}

  /** Bit 0 is the coin, which sends the walker up or down; the other bits are its position. */
  @Permutation
  static @Bits(POSITION_BITS + 1) int shift(@Bits(POSITION_BITS + 1) int state) {
    int coin = state & 1;
    int position = state >> 1;
    int next = position >= SITES ? position : Math.floorMod(position + 2 * coin - 1, SITES);
    return (next << 1) | coin;
  }

  /** Returns the chance of each position after some steps from the middle of the ring. */
  static SortedMap<Long, Double> distribution(int steps) {
    CircuitBuilder builder = Circuit.builder();
    Register coin = builder.register("coin", 1);
    Register position = builder.register("position", POSITION_BITS);
    // This coin, |0> + i|1>, favours neither direction.
    builder.h(coin).s(coin.qubit(0));
    builder.repeat(
        steps, b -> b.h(coin).apply(QuantumWalkCircuits.shift(), b.qubits(coin, position)));
    return Simulator.of(builder.build())
        .with("position", SITES / 2)
        .run()
        .probabilities("position");
  }

  public static void main(String[] args) {
    distribution(40)
        .forEach(
            (site, chance) -> System.out.println(site + "\t" + "#".repeat((int) (400 * chance))));
  }
}
