package dev.qubake.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.circuit.Circuit;
import dev.qubake.simulate.BasisState;
import dev.qubake.simulate.Simulator;
import java.util.List;
import org.junit.jupiter.api.Test;

class AesSboxTest {
  @Test
  void theTableIsTheStandardOne() {
    assertThat(AesSbox.IN_PLACE).startsWith(0x63, 0x7C, 0x77, 0x7B).endsWith(0xBB, 0x16);
    assertThat(AesSbox.IN_PLACE[0x53]).isEqualTo(0xED);
  }

  @Test
  void theOraclesAddTheImage() {
    for (Circuit oracle : List.of(AesSboxCircuits.lookup(), AesSboxCircuits.measuredLookup())) {
      Simulator simulator = Simulator.of(oracle).with("result", 0x5A);
      for (int x = 0; x < 256; x++) {
        BasisState end = simulator.with("x", (byte) x).seed(x).evaluate();
        assertThat(end.get("result") & 0xFF).isEqualTo(AesSbox.IN_PLACE[x] ^ 0x5A);
        assertThat(end.phase()).isZero();
      }
    }
  }

  @Test
  void thePermutationsReplaceTheInput() {
    for (Circuit sbox : List.of(AesSboxCircuits.inPlace(), AesSboxCircuits.onOneAncilla())) {
      for (int x = 0; x < 256; x++) {
        assertThat(Simulator.of(sbox).with("q", x).evaluate().get("q"))
            .isEqualTo(AesSbox.IN_PLACE[x]);
      }
    }
  }

  @Test
  void theyAreCheap() {
    assertThat(AesSboxCircuits.lookup().costs().toffoli()).isLessThanOrEqualTo(92);
    assertThat(AesSboxCircuits.measuredLookup().costs().t()).isLessThanOrEqualTo(248);
    assertThat(AesSboxCircuits.inPlace().costs().toffoli()).isLessThanOrEqualTo(184);
    assertThat(AesSboxCircuits.onOneAncilla().costs().toffoli()).isLessThan(1400);
    assertThat(AesSboxCircuits.onOneAncilla().qubits()).isLessThanOrEqualTo(9);
  }
}
