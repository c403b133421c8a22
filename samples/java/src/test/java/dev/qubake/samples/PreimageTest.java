package dev.qubake.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.simulate.Simulator;
import dev.qubake.simulate.State;
import org.junit.jupiter.api.Test;

class PreimageTest {
  @Test
  void findsTheKeyFromItsHighBits() {
    State state = Simulator.of(Preimage.search(0xCAFEF000, 12)).strict().run();
    int key = (int) state.sample(20, 1).mostFrequent("key");
    assertThat(Preimage.hash(key)).isEqualTo(Preimage.DIGEST);
    assertThat(state.probability("key", key)).isGreaterThan(0.999);
  }

  @Test
  void findsNothingFromWrongHighBits() {
    State state = Simulator.of(Preimage.search(0x12345600, 8)).strict().run();
    assertThat(state.probabilities("key").values())
        .hasSize(256)
        .allMatch(p -> Math.abs(p - 1.0 / 256) < 1e-9);
  }
}
