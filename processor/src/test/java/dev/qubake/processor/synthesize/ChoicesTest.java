package dev.qubake.processor.synthesize;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.circuit.Circuit;
import dev.qubake.processor.TestBuild;
import dev.qubake.simulate.Simulator;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What users may expect of the choice, whichever construction wins. */
class ChoicesTest {
  private static final TestBuild BUILD =
      TestBuild.members(
          """
          @Oracle static boolean either(int x) { return x == 77 || x == -9000; }
          @Oracle @Synthesis(ancillas = 1) static boolean capped(int x) { return either(x); }
          @Oracle @Synthesis(ancillas = 1) static @Bits(2) int kind(int x) {
            return switch (x) { case 77 -> 1; case -9000, 1 << 30 -> 3; default -> 0; };
          }
          @Oracle @Synthesis(ancillas = 1) static boolean range(int x) { return 70 <= x && x < 78; }
          @Permutation(inverse = "swap") @Synthesis(ancillas = 1)
          static int swap(int x) { return x == 3 ? -7 : x != -7 ? x : 3; }
          @Transposition @Synthesis(gates = GateSet.CLIFFORD_T)
          static final String CHEAP = "0011 <-> 1100";
          @Transposition @Synthesis(gates = GateSet.CLIFFORD_T, minimize = Cost.DEPTH)
          static final String SHALLOW = CHEAP;

          static int twice(int x) { return x < 21 ? 2 * x % 21 : x; }
          @Permutation @Synthesis(ancillas = 1) static int on1(@Bits(5) int x) { return twice(x); }
          @Permutation @Synthesis(ancillas = 2) static int on2(@Bits(5) int x) { return twice(x); }
          @Permutation @Synthesis(ancillas = 5) static int on5(@Bits(5) int x) { return twice(x); }
          """);

  @Test
  void aWideMethodThatListsItsInputsCostsWhatTheSetDoes() {
    assertThat(toffolis("either")).isLessThanOrEqualTo(4 * 2 + 2 * 32);
    for (String name : List.of("either", "capped", "kind", "range")) {
      Circuit circuit = BUILD.circuit(name);
      for (int x : new int[] {0, 69, 70, 76, 77, 78, 77 + (1 << 31), -9000, -9001, 1 << 30}) {
        Object real = BUILD.call("Puzzle", name, x);
        assertThat(Simulator.of(circuit).with("x", x).evaluate().get("result"))
            .isEqualTo(real instanceof Boolean flag ? (flag ? 1 : 0) : (int) real);
      }
    }
  }

  @Test
  void aWideMethodThatSwapsTwoStatesIsOneTransposition() {
    assertThat(toffolis("swap")).isEqualTo(2 * 32 - 5);
    for (int x : new int[] {3, -7, 0, 2, -8}) {
      assertThat((int) Simulator.of(BUILD.circuit("swap")).with("x", x).evaluate().get("x"))
          .isEqualTo(BUILD.call("Puzzle", "swap", x));
    }
  }

  @Test
  void askingForDepthNeverGivesMore() {
    assertThat(BUILD.circuit("shallow").costs().depth())
        .isLessThanOrEqualTo(BUILD.circuit("cheap").costs().depth());
  }

  @Test
  void aLargerCapCostsNoMore() {
    assertThat(List.of(toffolis("on5"), toffolis("on2"), toffolis("on1"))).isSorted();
  }

  private static int toffolis(String name) {
    return BUILD.circuit(name).costs().toffoli();
  }
}
