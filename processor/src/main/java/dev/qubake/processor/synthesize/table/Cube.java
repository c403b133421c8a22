package dev.qubake.processor.synthesize.table;

import java.util.BitSet;

/**
 * A product of literals that is added to some outputs.
 *
 * @param ones the variables that must be 1
 * @param zeroes the variables that must be 0
 */
record Cube(int ones, int zeroes, BitSet outputs) {
  int support() {
    return ones | zeroes;
  }

  /** Returns the variables whose literal differs from another cube's. */
  int difference(Cube other) {
    return (ones ^ other.ones) | (zeroes ^ other.zeroes);
  }

  Cube without(int variables) {
    return new Cube(ones & ~variables, zeroes & ~variables, outputs);
  }

  /** Returns this cube with, on one variable, the XOR of its literal and a different one. */
  Cube merged(Cube other, int variable) {
    return new Cube(
        (ones & ~variable) | (~(ones | other.ones) & variable),
        (zeroes & ~variable) | (~(zeroes | other.zeroes) & variable),
        outputs);
  }
}
