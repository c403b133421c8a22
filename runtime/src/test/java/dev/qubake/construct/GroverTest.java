package dev.qubake.construct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.qubake.circuit.Circuit;
import dev.qubake.simulate.Simulator;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class GroverTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 6})
  void diffusionReflectsAboutTheMean(int qubits) {
    Check.that(Grover.diffusion(qubits))
        .maps(
            wave -> {
              Wave reflected = new Wave(qubits);
              double real = Arrays.stream(wave.real).average().orElseThrow();
              double imaginary = Arrays.stream(wave.imaginary).average().orElseThrow();
              Arrays.setAll(reflected.real, i -> 2 * real - wave.real[i]);
              Arrays.setAll(reflected.imaginary, i -> 2 * imaginary - wave.imaginary[i]);
              return reflected;
            });
  }

  @ParameterizedTest
  @EnumSource
  void theSearchFindsTheMarkedStateInEveryGateSet(GateSet set) {
    Circuit oracle = LoweringTest.circuit(6, b -> b.x(1).mcz(new int[] {0, 1, 2, 3, 4}, 5).x(1));
    Circuit search = Lowering.lower(Grover.search(oracle, 1), set);
    assertThat(Simulator.of(search).run().probability("q", 0b111101)).isGreaterThan(0.99);
  }

  @Test
  void iterations() {
    assertThat(Grover.iterations(2, 1)).isEqualTo(1);
    assertThat(Grover.iterations(16, 1)).isEqualTo(201);
    assertThat(Grover.iterations(16, 4)).isEqualTo(100);
    assertThat(Grover.iterations(3, 8)).isZero();
    assertThatIllegalArgumentException().isThrownBy(() -> Grover.iterations(3, 9));
    assertThatIllegalArgumentException().isThrownBy(() -> Grover.iterations(3, 0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Grover.iterations(2000, 1))
        .withMessageContaining("2^31 rounds");
  }
}
