package dev.qubake.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qubake.simulate.Simulator;
import dev.qubake.simulate.State;
import org.junit.jupiter.api.Test;

class OrderFindingTest {
  @Test
  void factors15() {
    assertThat(OrderFinding.of7Mod15().order(1)).isEqualTo(4);
    assertThat(OrderFinding.of7Mod15().factors(1)).containsExactlyInAnyOrder(3, 5);
  }

  @Test
  void factors21() {
    assertThat(OrderFinding.of2Mod21().order(1)).isEqualTo(6);
    assertThat(OrderFinding.of2Mod21().factors(2)).containsExactlyInAnyOrder(3, 7);
  }

  @Test
  void anOrderOfFourGivesFourExactPeaks() {
    State end = Simulator.of(OrderFinding.of7Mod15().circuit()).run();
    for (int peak = 0; peak < 256; peak += 64) {
      assertThat(end.probability("phase", peak)).isCloseTo(0.25, within(1e-9));
    }
  }
}
