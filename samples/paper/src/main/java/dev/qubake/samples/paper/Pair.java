package dev.qubake.samples.paper;

import dev.qubake.circuit.Circuit;
import dev.qubake.construct.Settings;
import dev.qubake.construct.Transpositions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Two states to transpose, drawn as the paper draws them. */
record Pair(int qubits, int a, int b) {
  private static final long SEED = 1;

  /** Returns 200 uniform pairs. */
  static List<Pair> uniform(int qubits) {
    Random random = new Random(SEED + qubits);
    List<Pair> pairs = new ArrayList<>();
    while (pairs.size() < 200) {
      Pair pair = new Pair(qubits, random.nextInt(1 << qubits), random.nextInt(1 << qubits));
      if (pair.a != pair.b) {
        pairs.add(pair);
      }
    }
    return pairs;
  }

  /** Returns 100 different pairs at a Hamming distance, or all if there are fewer. */
  static List<Pair> atDistance(int qubits, int distance) {
    List<Pair> pairs = new ArrayList<>();
    for (int a = 0; a < 1 << qubits; a++) {
      for (int b = 0; b < a; b++) {
        if (Integer.bitCount(a ^ b) == distance) {
          pairs.add(new Pair(qubits, a, b));
        }
      }
    }
    Collections.shuffle(pairs, new Random(SEED));
    return pairs.subList(0, Math.min(100, pairs.size()));
  }

  Circuit circuit(Settings settings) {
    return Transpositions.of(qubits, a, b, settings);
  }
}
