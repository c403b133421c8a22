package dev.qubake.construct;

import static dev.qubake.circuit.GateType.CNOT;
import static dev.qubake.circuit.GateType.H;
import static dev.qubake.circuit.GateType.MCX;
import static dev.qubake.circuit.GateType.T;
import static dev.qubake.circuit.GateType.TOFFOLI;
import static dev.qubake.circuit.GateType.X;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PaperTranspositionTest {
  private static final Settings A = Settings.DEFAULT.withStrategy(Strategy.HADAMARD_TWO_ANCILLAS);
  private static final Settings B = Settings.DEFAULT.withStrategy(Strategy.HADAMARD_LADDER);
  private static final Settings GRAY = Settings.DEFAULT.withStrategy(Strategy.GRAY_CODE);

  // The Toffoli columns of the paper's Table 1, from n = 2.
  private static final int[] TABLE_A = {
    2, 6, 12, 24, 32, 48, 56, 72, 80, 96, 104, 120, 128, 144, 152, 168, 176, 192, 200
  };
  private static final int[] TABLE_B = {
    2, 6, 10, 14, 18, 22, 26, 30, 34, 38, 42, 46, 50, 54, 58, 62, 66, 70, 74
  };

  private static Check dense(int n, int a, int b, Settings settings) {
    return Check.that(Transpositions.of(n, a, b, settings))
        .obeys(settings)
        .permutes(Check.swap(a, b));
  }

  private static Check sparse(int n, Random random, Settings settings) {
    BigInteger a = new BigInteger(n, random);
    BigInteger b = a.xor(new BigInteger(n, random).setBit(random.nextInt(n)));
    return Check.that(Transpositions.of(n, a, b, settings))
        .swaps(a, b)
        .has(2 * a.xor(b).bitCount(), CNOT)
        .has(2, H)
        .atMost(3 * n, X);
  }

  @ParameterizedTest
  @EnumSource
  void everyPairUpToFiveQubits(GateSet set) {
    for (int n = 1; n <= 5; n++) {
      for (int a = 0; a < 1 << n; a++) {
        for (int b = 0; b < a; b++) {
          for (Settings settings : new Settings[] {A, B, GRAY}) {
            dense(n, a, b, settings.withGates(set));
          }
        }
      }
    }
  }

  @Test
  void theToffoliColumnsOfTableOne() {
    Random random = new Random(1);
    for (int n = 2; n <= 20; n++) {
      for (int trial = 0; trial < 10; trial++) {
        sparse(n, random, A).has(TABLE_A[n - 2], TOFFOLI).ancillas(n == 2 ? 1 : 2, 0);
        sparse(n, random, B).has(TABLE_B[n - 2], TOFFOLI).ancillas(n - 1, 0);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {64, 65, 1001, 10_000})
  void anyWidth(int n) {
    sparse(n, new Random(n), A).atMost(12 * n - 36, TOFFOLI).ancillas(2, 0);
    sparse(n, new Random(n), B).has(4 * n - 6, TOFFOLI).ancillas(n - 1, 0);
  }

  @Test
  void oneQubitTakesFourCnots() {
    dense(1, 0, 1, A).has(2, H).has(4, CNOT).atMost(3, X).ancillas(1, 0);
  }

  @Test
  void theGrayCodeTakesTheBestLemmaThatFits() {
    int steps = 2 * 4 - 1;
    dense(6, 1, 31, GRAY.withGates(GateSet.MULTI_CONTROLLED)).has(steps, MCX).ancillas(0, 0);
    dense(6, 1, 31, GRAY).has(steps * 7, TOFFOLI).ancillas(3, 0);
    dense(6, 1, 31, GRAY.withAncillas(2)).has(steps * 12, TOFFOLI).ancillas(1, 0);
    dense(6, 1, 31, GRAY.withAncillas(0).withBorrowed(3)).has(steps * 12, TOFFOLI).ancillas(0, 3);
  }

  @Test
  void aMirroredPairTakesEightCnots() {
    // Two flips at n = 3, each a pair around one lone Toffoli, and 2d CNOTs.
    dense(3, 0, 7, B.withGates(GateSet.CLIFFORD_T))
        .atMost(2 * (8 + 6) + 6, CNOT)
        .atMost(2 * (8 + 7), T);
  }

  @Test
  void tooFewAncillasSayWhatWouldWork() {
    assertThatExceptionOfType(UnmetCapException.class)
        .isThrownBy(() -> Transpositions.of(8, 1, 2, B.withAncillas(2)))
        .withMessageContainingAll("HADAMARD_LADDER on 8 qubits", "Use ancillas = 7", "AUTO")
        .matches(e -> e.ancillas() == 7);
  }
}
