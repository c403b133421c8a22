package dev.qubake.construct;

import static dev.qubake.circuit.GateType.CNOT;
import static dev.qubake.circuit.GateType.T;
import static dev.qubake.circuit.GateType.TOFFOLI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Gate;
import java.math.BigInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MultiControlledTest {
  private static final Settings UNITARY = Settings.DEFAULT.withGates(GateSet.CLIFFORD_T);
  private static final Settings MEASURED = Settings.DEFAULT.withGates(GateSet.CLIFFORD_T_MEASURED);

  private static Check flips(int k, Circuit circuit) {
    BigInteger controls = BigInteger.ONE.shiftLeft(k).subtract(BigInteger.ONE);
    return circuit.qubits() > 14
        ? Check.that(circuit).swaps(controls, controls.setBit(k))
        : Check.that(circuit).permutes(Check.swap((1 << k) - 1, (2 << k) - 1));
  }

  /** Checks the X, and that the Z is right at the same cost. */
  private static Check both(int k, Settings settings) {
    Circuit x = MultiControlled.x(k, settings);
    Circuit z = MultiControlled.z(k, settings);
    Check.that(z).obeys(settings).has(x.costs().t(), T).has(x.costs().toffoli(), TOFFOLI);
    flips(k, hadamard(k).then(z).then(hadamard(k)));
    return flips(k, x).obeys(settings);
  }

  private static Circuit hadamard(int k) {
    return LoweringTest.circuit(k + 1, b -> b.h(k));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5, 6, 7, 8, 11, 40})
  void cleanAncillas(int k) {
    for (int cap : new int[] {1, 2, 3, Settings.NO_CAP}) {
      for (Cost goal : Cost.values()) {
        both(k, Settings.DEFAULT.withAncillas(cap).withMinimize(goal)).has(2 * k - 3, TOFFOLI);
        both(k, UNITARY.withAncillas(cap).withMinimize(goal))
            .has(8 * k - 9, T)
            .has(6 * k - 6, CNOT);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5, 6, 7, 12})
  void eachMeasuredAncillaSavesFourT(int k) {
    both(k, MEASURED).has(4 * k - 6, T).ancillas(k - 2, 0);
    both(k, MEASURED.withAncillas(1)).has(k == 3 ? 6 : 8 * k - 13, T);
    for (int cap = 2; cap <= k - 2; cap++) {
      both(k, MEASURED.withAncillas(cap)).has(8 * k - 4 * cap - 14, T);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5, 6, 7})
  void borrowedAncillas(int k) {
    Settings noClean = UNITARY.withAncillas(0);
    for (int j = 1; j <= (k - 2) / 2; j++) {
      both(k, noClean.withBorrowed(j)).has(16 * k - 16 * j - 24, T).ancillas(0, j);
    }
    both(k, noClean.withBorrowed(99))
        .has(8 * k - 8, T)
        .has(Math.max(14, 8 * k - 12), CNOT)
        .ancillas(0, (k - 1) / 2);
    Circuit withIdleQubits =
        LoweringTest.circuit(2 * k - 1, b -> b.mcx(IntStream.range(0, k).toArray(), k));
    Check.that(Lowering.lower(withIdleQubits, noClean)).actsAs(withIdleQubits).has(8 * k - 8, T);
    both(k, noClean.withBorrowed(99).withGates(GateSet.TOFFOLI))
        .has(4 * k - 8, TOFFOLI)
        .ancillas(0, 1);
  }

  @Test
  void maslovsCountHoldsAtAnyWidth() {
    flips(100, MultiControlled.x(100, UNITARY.withAncillas(0).withBorrowed(49))).has(792, T);
  }

  @Test
  void borrowedAncillasAlsoGiveLogarithmicDepth() {
    Settings settings = Settings.DEFAULT.withAncillas(0).withBorrowed(2).withMinimize(Cost.DEPTH);
    Circuit circuit = MultiControlled.x(1000, settings);
    flips(1000, circuit).has(3992, TOFFOLI);
    assertThat(circuit.costs().depth()).isLessThan(200);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5, 6, 7, 8, 9, 50, 10_000})
  void theLemmasHaveThePapersCounts(int k) {
    flips(k, MultiControlled.lemma1(k)).has(4 * k - 8, TOFFOLI).ancillas(0, k - 2);
    flips(k, MultiControlled.lemma2(k)).atMost(k == 3 ? 3 : 6 * k - 18, TOFFOLI).ancillas(1, 0);
    flips(k, MultiControlled.lemma3(k)).has(2 * k - 3, TOFFOLI).ancillas(k - 2, 0);
  }

  @Test
  void lemmaOneIsThePapersSequence() {
    assertThat(MultiControlled.lemma1(4).gates().stream().map(Gate::toString))
        .containsExactly(
            "TOFFOLI 6 3 4",
            "TOFFOLI 5 2 6",
            "TOFFOLI 0 1 5",
            "TOFFOLI 5 2 6",
            "TOFFOLI 6 3 4",
            "TOFFOLI 5 2 6",
            "TOFFOLI 0 1 5",
            "TOFFOLI 5 2 6");
  }

  @Test
  void fewControlsGiveThePlainGate() {
    for (int k = 0; k < 3; k++) {
      both(k, Settings.DEFAULT).ancillas(0, 0);
      flips(k, MultiControlled.lemma2(k)).ancillas(0, 0);
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MultiControlled.x(-1, UNITARY))
        .withMessageContaining("-1 controls");
  }
}
