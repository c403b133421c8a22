package dev.qubake.samples;

import static dev.qubake.samples.QuantumWalk.SITES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;

class QuantumWalkTest {
  @Test
  void matchesTheRecurrenceAlsoAroundTheRing() {
    int steps = 80;
    // The walk is real, so the two halves of the starting coin never interfere.
    double[] fromDown = chances(0, steps);
    double[] fromUp = chances(1, steps);
    Map<Long, Double> simulated = QuantumWalk.distribution(steps);
    for (int site = 0; site < SITES; site++) {
      assertThat(simulated.getOrDefault((long) site, 0.0))
          .isCloseTo((fromDown[site] + fromUp[site]) / 2, within(1e-9));
    }
  }

  @Test
  void spreadsFasterThanARandomWalk() {
    double variance =
        QuantumWalk.distribution(40).entrySet().stream()
            .mapToDouble(site -> Math.pow(site.getKey() - (SITES - 1) / 2.0, 2) * site.getValue())
            .sum();
    assertThat(variance).isGreaterThan(10 * 40);
  }

  private static double[] chances(int coin, int steps) {
    double[][] amplitudes = new double[SITES][2];
    amplitudes[SITES / 2][coin] = 1;
    for (int step = 0; step < steps; step++) {
      double[][] next = new double[SITES][2];
      for (int site = 0; site < SITES; site++) {
        double[] here = amplitudes[site];
        next[(site + SITES - 1) % SITES][0] = (here[0] + here[1]) / Math.sqrt(2);
        next[(site + 1) % SITES][1] = (here[0] - here[1]) / Math.sqrt(2);
      }
      amplitudes = next;
    }
    double[] chances = new double[SITES];
    for (int site = 0; site < SITES; site++) {
      chances[site] = Math.pow(amplitudes[site][0], 2) + Math.pow(amplitudes[site][1], 2);
    }
    return chances;
  }
}
