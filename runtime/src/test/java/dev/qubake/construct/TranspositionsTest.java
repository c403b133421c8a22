package dev.qubake.construct;

import static dev.qubake.circuit.GateType.CNOT;
import static dev.qubake.circuit.GateType.MCX;
import static dev.qubake.circuit.GateType.T;
import static dev.qubake.circuit.GateType.TOFFOLI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.qubake.circuit.Circuit;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TranspositionsTest {
  private static final Settings DEFAULT = Settings.DEFAULT;
  private static final Settings NO_ANCILLA = DEFAULT.withAncillas(0);
  private static final Settings SHALLOW = DEFAULT.withMinimize(Cost.DEPTH).withAncillas(2);

  static List<BigInteger> states(long... values) {
    return Arrays.stream(values).mapToObj(BigInteger::valueOf).toList();
  }

  private static void meetsTargets(int n, int d, Function<Settings, Check> build) {
    build.apply(DEFAULT).has(2 * n - 5, TOFFOLI).has(2 * d - 2, CNOT).ancillas(1, 0);
    build
        .apply(DEFAULT.withGates(GateSet.CLIFFORD_T))
        .has(8 * n - 17, T)
        .atMost(6 * n + 2 * d - 14, CNOT)
        .ancillas(1, 0);
    build.apply(DEFAULT.withGates(GateSet.CLIFFORD_T_MEASURED)).has(4 * n - 10, T);
    build.apply(NO_ANCILLA.withBorrowed(1)).has(4 * n - 12, TOFFOLI).ancillas(0, 1);
    build.apply(SHALLOW).has(2 * n - 5, TOFFOLI);
    build.apply(DEFAULT.withGates(GateSet.MULTI_CONTROLLED)).has(1, MCX).ancillas(0, 0);
  }

  private static Check dense(int n, int a, int b, Settings settings) {
    Circuit circuit = Transpositions.of(n, a, b, settings);
    return Check.that(circuit).obeys(settings).permutes(Check.swap(a, b));
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 5})
  void everyPairMeetsTheTargets(int n) {
    for (int i = 0; i < 1 << (2 * n); i++) {
      int a = i >> n;
      int b = i % (1 << n);
      if (a < b) {
        meetsTargets(n, Integer.bitCount(a ^ b), settings -> dense(n, a, b, settings));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 7, 8, 9, 10, 13, 20, 63, 64, 65, 200, 1000})
  void seededPairsMeetTheTargets(int n) {
    Random random = new Random(n);
    BigInteger a = new BigInteger(n, random).setBit(n - 1);
    BigInteger b = new BigInteger(n - 1, random);
    meetsTargets(
        n,
        a.xor(b).bitCount(),
        settings -> Check.that(Transpositions.of(n, a, b, settings)).obeys(settings).swaps(a, b));
  }

  @ParameterizedTest
  @EnumSource
  void upToThreeQubitsUseNoAncilla(GateSet set) {
    for (int n = 1; n <= 3; n++) {
      for (int a = 0; a < 1 << n; a++) {
        for (int b = 0; b < a; b++) {
          dense(n, a, b, DEFAULT.withGates(set)).ancillas(0, 0).atMost(1, TOFFOLI).atMost(7, T);
        }
      }
    }
  }

  @Test
  void depthIsLogarithmic() {
    int[][] widthAndDepth = {{200, 61}, {1000, 77}, {10_000, 105}};
    for (int[] bound : widthAndDepth) {
      int n = bound[0];
      BigInteger ones = BigInteger.ONE.shiftLeft(n).subtract(BigInteger.ONE);
      for (BigInteger a : List.of(BigInteger.ZERO, new BigInteger(n, new Random(1)))) {
        Circuit circuit = Transpositions.of(n, a, a.xor(ones), SHALLOW);
        Check.that(circuit).swaps(a, a.xor(ones)).has(2 * n - 5, TOFFOLI).ancillas(2, 0);
        assertThat(circuit.costs().depth()).isLessThanOrEqualTo(bound[1]);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void tablesArePermutedInEveryGateSet(Strategy strategy) {
    for (int seed = 0; seed < 40; seed++) {
      List<Integer> values = new ArrayList<>(IntStream.range(0, 2 << (seed % 5)).boxed().toList());
      Collections.shuffle(values, new Random(seed));
      int[] table = values.stream().mapToInt(Integer::intValue).toArray();
      Settings settings = DEFAULT.withStrategy(strategy).withGates(GateSet.values()[seed % 4]);
      Check.that(Transpositions.permutation(table, settings))
          .obeys(settings)
          .permutes(x -> table[x]);
    }
  }

  @Test
  void cyclesActInOrder() {
    Circuit circuit = Transpositions.cycles(4, List.of(states(1, 2, 4), states(4, 9)), DEFAULT);
    Check.that(circuit).permutes(x -> x == 1 ? 2 : x == 2 ? 9 : x == 4 ? 1 : x == 9 ? 4 : x);
  }

  @Test
  void twoTranspositionsCostAsMuchAsOneAndNeedNoAncilla() {
    Random random = new Random(7);
    for (int trial = 0; trial < 300; trial++) {
      int n = 4 + trial % 4;
      int[] s = random.ints(0, 1 << n).distinct().limit(4).toArray();
      int third = trial % 3 == 0 ? s[trial % 2] : s[2];
      var pairs = List.of(states(s[0], s[1]), states(third, s[3]));
      var expected = Check.swap(s[0], s[1]).andThen(Check.swap(third, s[3]));
      Check.that(Transpositions.cycles(n, pairs, NO_ANCILLA)).permutes(expected).ancillas(0, 0);
      Check.that(Transpositions.cycles(n, pairs, DEFAULT))
          .permutes(expected)
          .atMost(third == s[2] ? 2 * n - 5 : 4 * n - 10, TOFFOLI);
    }
  }

  @Test
  void aLongIsUnsignedAtWidth64() {
    Check.that(Transpositions.of(64, -1, 0, DEFAULT))
        .swaps(BigInteger.ZERO, new BigInteger("ffffffffffffffff", 16));
  }

  @Test
  void anOddPermutationWithoutAncillasSaysWhy() {
    assertThatExceptionOfType(UnmetCapException.class)
        .isThrownBy(() -> Transpositions.of(4, 1, 2, NO_ANCILLA))
        .withMessageContainingAll(
            "odd permutation", "ancillas = 1", "borrowed = 1", "MULTI_CONTROLLED")
        .matches(e -> e.ancillas() == 1);
  }

  @Test
  void badInputIsNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Transpositions.of(3, 8, 1, DEFAULT))
        .withMessageContaining("8 does not fit 3 qubits");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Transpositions.of(70, -1, 1, DEFAULT))
        .withMessageContaining("-1 does not fit");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Transpositions.of(3, 5, 5, DEFAULT))
        .withMessageContaining("5 is twice");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Transpositions.permutation(new int[] {0, 1, 2}, DEFAULT))
        .withMessageContaining("3 entries");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Transpositions.permutation(new int[] {1, 1}, DEFAULT))
        .withMessageContaining("Entry 1");
  }
}
