package dev.qubake.processor.synthesize.product;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.circuit.Circuit;
import dev.qubake.processor.TestBuild;
import dev.qubake.processor.model.Tag;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The costs that a user gets from an annotation, after the chooser and the verifier. */
class TranspositionTargetsTest {
  private static String member(String name, int n, int d, String synthesis) {
    Random random = new Random(n);
    StringBuilder a = new StringBuilder();
    StringBuilder b = new StringBuilder();
    for (int i = 0; i < n; i++) {
      int bit = random.nextInt(2);
      a.append(bit);
      b.append(i < d ? 1 - bit : bit);
    }
    return "@Transposition @Synthesis(%s) static final String %s = \"%s <-> %s\";\n"
        .formatted(synthesis, name, a, b);
  }

  @ParameterizedTest
  @CsvSource({"4, 1", "4, 4", "8, 6", "200, 200"})
  void everySettingMeetsItsTarget(int n, int d) {
    TestBuild build =
        TestBuild.members(
            member("PLAIN", n, d, "")
                + member("UNITARY", n, d, "gates = GateSet.CLIFFORD_T")
                + member("MEASURED", n, d, "gates = GateSet.CLIFFORD_T_MEASURED")
                + member("BORROWED", n, d, "ancillas = 0, borrowed = 1")
                + member("MASLOV", n, d, "ancillas = 0, borrowed = 999, gates = GateSet.CLIFFORD_T")
                + member("SHALLOW", n, d, "ancillas = 2, minimize = Cost.DEPTH")
                + member("WHOLE", n, d, "gates = GateSet.MULTI_CONTROLLED")
                + member("LADDER", n, d, "strategy = Strategy.HADAMARD_LADDER"));
    Circuit plain = build.circuit("plain");
    assertThat(plain.costs().toffoli()).isEqualTo(2 * n - 5);
    assertThat(plain.cleanAncillas()).isEqualTo(1);
    Circuit unitary = build.circuit("unitary");
    assertThat(unitary.costs().t()).isLessThanOrEqualTo(8 * n - 17);
    assertThat(unitary.costs().cnot()).isLessThanOrEqualTo(6 * n + 2 * d - 14);
    assertThat(unitary.cleanAncillas()).isEqualTo(1);
    assertThat(build.circuit("measured").costs().t()).isLessThanOrEqualTo(4 * n - 10);
    assertThat(build.circuit("borrowed").costs().toffoli()).isLessThanOrEqualTo(4 * n - 12);
    assertThat(build.circuit("maslov").costs().t()).isLessThanOrEqualTo(8 * (n - 1) - 8);
    assertThat(build.circuit("shallow").costs().depth()).isLessThanOrEqualTo(96);
    assertThat(build.circuit("whole").qubits()).isEqualTo(n);
    assertThat(build.circuit("ladder").costs().toffoli()).isEqualTo(4 * n - 6);
  }

  @Test
  void threeQubitsUseNoAncilla() {
    TestBuild build =
        TestBuild.members(member("SMALL", 3, 2, "gates = GateSet.CLIFFORD_T_MEASURED"));
    assertThat(build.circuit("small").qubits()).isEqualTo(3);
  }

  @Test
  void anUnmetCapSaysWhyAndWhatWouldWork() {
    assertThat(TestBuild.members(member("ODD", 5, 2, "ancillas = 0")).error(Tag.CAP, 1))
        .contains("odd permutation", "ancillas = 1", "borrowed = 1", "MULTI_CONTROLLED");
  }
}
