package dev.qubake.processor.synthesize.table;

import static dev.qubake.processor.spec.Kind.ORACLE;
import static dev.qubake.processor.spec.Kind.PERMUTATION;
import static dev.qubake.processor.spec.Kind.PHASE_ORACLE;
import static dev.qubake.processor.synthesize.table.Functions.randomPoints;
import static dev.qubake.processor.synthesize.table.Functions.randomTable;
import static dev.qubake.processor.synthesize.table.Functions.table;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.circuit.Circuit;
import dev.qubake.construct.Cost;
import dev.qubake.construct.GateSet;
import dev.qubake.construct.Settings;
import dev.qubake.processor.spec.Kind;
import dev.qubake.processor.spec.Specification;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TableFamilyTest {
  private static final Settings FREE = Settings.DEFAULT;
  private static final Settings MEASURED = FREE.withGates(GateSet.CLIFFORD_T_MEASURED);

  @Test
  void everyCandidateIsExactForRandomFunctionsAndSettings() {
    Random random = new Random(5);
    int[] caps = {0, 1, 2, 3, 6, 12, 25, Settings.NO_CAP};
    for (int trial = 0; trial < 150; trial++) {
      Kind kind = Kind.values()[trial % 3];
      int bits = 1 + random.nextInt(7) + (trial % 4 == 1 ? 20 + random.nextInt(50) : 0);
      int outputs =
          kind == PERMUTATION
              ? bits
              : kind == ORACLE ? 1 + random.nextInt(2) * random.nextInt(12) : 1;
      int count = Math.min(1 << Math.min(bits, 10), 2 + random.nextInt(1 + random.nextInt(70)));
      long mask = random.nextLong();
      Specification spec =
          trial % 2 == 1
              ? randomPoints(kind, bits, outputs, count)
              : kind == PERMUTATION || trial % 4 == 0
                  ? randomTable(kind, bits, outputs)
                  : table(
                      kind,
                      bits,
                      outputs,
                      x -> ((x & mask) * (mask >>> 58)) ^ (x > count ? -1 : x));
      Settings settings =
          FREE.withGates(GateSet.values()[random.nextInt(4)])
              .withAncillas(caps[random.nextInt(caps.length)])
              .withBorrowed(random.nextInt(2))
              .withMinimize(Cost.values()[random.nextInt(4)]);
      var circuits = Check.all(spec, settings);
      if (kind != PERMUTATION && settings.ancillas() + (long) settings.borrowed() > 0) {
        assertThat(circuits).as("trial %s", trial).isNotEmpty();
      }
    }
  }

  @Test
  void trivialFunctionsTakeNoGateOrOnlyTheirSign() {
    assertThat(Check.best(Functions.set(ORACLE, 64, List.of()), FREE)).isEmpty();
    assertThat(Check.best(table(PERMUTATION, 5, 5, x -> x), FREE)).isEmpty();
    assertThat(Check.best(table(PHASE_ORACLE, 0, 1, x -> 0), FREE).qubits()).isZero();
    assertThat(Check.best(table(ORACLE, 6, 8, x -> 5), FREE)).hasSize(2);
    assertThat(Check.best(table(ORACLE, 0, 8, x -> 7), FREE)).hasSize(3);
    assertThat(Check.best(table(PHASE_ORACLE, 4, 1, x -> 1), FREE)).hasSize(4);
    assertThat(Check.best(table(PHASE_ORACLE, 0, 1, x -> 1), FREE)).hasSize(4);
  }

  @Test
  void affineTablesTakeNoToffoliAndNoAncilla() {
    Circuit circuit =
        Check.named("affine map", table(ORACLE, 10, 12, x -> x ^ (x << 2) ^ 77), FREE);
    assertThat(Check.cost(circuit)).isZero();
    assertThat(circuit.cleanAncillas()).isZero();
  }

  @Test
  void quadraticFormsTakeHalfTheirRank() {
    Specification chain = table(ORACLE, 12, 1, x -> Integer.bitCount(x & (x >> 1)));
    assertThat(Check.cost(Check.named("quadratic form", chain, FREE.withAncillas(0)))).isEqualTo(6);
  }

  @Test
  void dependentOutputsAndLinearInputsAreFree() {
    Specification spec = table(ORACLE, 9, 40, x -> ((x & 7) == 7 ? -1L : 0) ^ (x >> 3));
    assertThat(Check.cost(Check.best(spec, FREE))).isEqualTo(3);
  }

  @Test
  void denseTables() {
    Specification spec = randomTable(ORACLE, 8, 8);
    assertThat(Check.cost(Check.named("monomial split", spec, FREE))).isEqualTo(92);
    assertThat(Check.cost(Check.named("monomial split", spec, MEASURED))).isEqualTo(248);
    assertThat(Check.cost(Check.best(randomTable(PHASE_ORACLE, 8, 1), FREE)))
        .isLessThanOrEqualTo(30);
    assertThat(Check.cost(Check.best(randomTable(ORACLE, 8, 1), FREE))).isLessThanOrEqualTo(38);
  }

  @Test
  void densePermutations() {
    Specification spec = randomTable(PERMUTATION, 8, 8);
    assertThat(Check.cost(Check.best(spec, FREE))).isLessThanOrEqualTo(184);
    assertThat(Check.cost(Check.best(spec, MEASURED))).isLessThanOrEqualTo(340);
  }

  @Test
  void eachAncillaCapHasItsTradeOff() {
    Specification spec = randomTable(ORACLE, 8, 8);
    int[][] mostByCap = {{0, 370}, {1, 300}, {7, 190}, {14, 108}, {28, 92}};
    for (int[] row : mostByCap) {
      assertThat(Check.cost(Check.best(spec, FREE.withAncillas(row[0]))))
          .isLessThanOrEqualTo(row[1]);
    }
    Circuit wide =
        Check.named("Toffoli walks under a flag", randomTable(ORACLE, 11, 4), FREE.withAncillas(2));
    assertThat(Check.cost(wide)).isLessThan(2600);
    Circuit bare =
        Check.named("Toffoli walks under a flag", randomTable(ORACLE, 12, 3), FREE.withAncillas(0));
    assertThat(Check.cost(bare)).isLessThan(25_000);
  }

  @Test
  void unaryIterationTakesFewerAndsThanRows() {
    Circuit circuit = Check.best(randomTable(ORACLE, 7, 48), MEASURED.withAncillas(6));
    assertThat(Check.cost(circuit)).isLessThanOrEqualTo(4 * (128 - 7 - 1));
  }

  @Test
  void shortFormulasStayShortOnOneAncilla() {
    Specification spec = table(PHASE_ORACLE, 12, 1, x -> x < 2731 ? 1 : 0);
    assertThat(Check.cost(Check.named("minimised ESOP", spec, FREE.withAncillas(1))))
        .isLessThanOrEqualTo(47);
  }

  @Test
  void selectSwapUsesAncillasShortOfAPowerOfTwo() {
    Circuit circuit =
        Check.named("select-swap", randomTable(ORACLE, 9, 48), MEASURED.withAncillas(55));
    assertThat(Check.cost(circuit)).isLessThanOrEqualTo(4 * (256 + 48 + 16));
  }

  @Test
  void structuredTablesFollowTheirDiagram() {
    assertThat(Check.cost(Check.best(table(ORACLE, 14, 3, x -> x % 5), FREE)))
        .isLessThanOrEqualTo(6 * 14);
    assertThat(Check.cost(Check.best(table(ORACLE, 12, 7, x -> (x >> 6) + (x & 63)), FREE)))
        .isLessThanOrEqualTo(12);
    assertThat(Check.cost(Check.best(table(PERMUTATION, 10, 10, x -> 3L * x + 1), FREE)))
        .isLessThanOrEqualTo(100);
  }

  @Test
  void setsOfStates() {
    Specification spec = randomPoints(PHASE_ORACLE, 64, 1, 256);
    assertThat(Check.cost(Check.named("perfect hash", spec, FREE))).isLessThan(600);
    assertThat(Check.cost(Check.named("one-hot tree", spec, MEASURED)))
        .isLessThanOrEqualTo(4 * (256 + 64));
    assertThat(Check.cost(Check.named("decision tree", spec, FREE.withAncillas(24))))
        .isLessThanOrEqualTo(4 * 256 + 2 * 64);
    assertThat(Check.cost(Check.best(spec, FREE.withAncillas(1)))).isLessThan(256 * 24);
    assertThat(Check.cost(Check.named("paired states", spec, FREE.withAncillas(0))))
        .isLessThanOrEqualTo(256 * 2 * 64);
  }

  @Test
  void statesThatNoSingleBitPartsStillGiveAShallowTree() {
    List<BigInteger> oneHot = IntStream.range(0, 200).mapToObj(BigInteger.ONE::shiftLeft).toList();
    Circuit circuit =
        Check.named("decision tree", Functions.set(ORACLE, 200, oneHot), FREE.withAncillas(24));
    assertThat(Check.cost(circuit)).isLessThanOrEqualTo(4 * 200 + 2 * 200);
  }

  @Test
  void nearlyFullSetsCostTheirExceptions() {
    Specification spec = table(PHASE_ORACLE, 14, 1, x -> x % 2999 == 17 ? 0 : 1);
    assertThat(Check.cost(Check.best(spec, FREE))).isLessThanOrEqualTo(2 * 6 + 2 * 14);
  }

  @Test
  void sparsePermutationsAndFunctions() {
    Specification moves = randomPoints(PERMUTATION, 100, 100, 60);
    assertThat(Check.cost(Check.named("one-hot tree", moves, FREE)))
        .isLessThanOrEqualTo(3 * 60 + 2 * 100);
    assertThat(Check.cost(Check.named("decision tree", moves, FREE.withAncillas(40))))
        .isLessThanOrEqualTo(12 * 60 + 4 * 100);
    assertThat(
            Check.cost(Check.named("perfect hash", randomPoints(PERMUTATION, 32, 32, 900), FREE)))
        .isLessThan(2000);
    assertThat(Check.cost(Check.named("perfect hash", randomPoints(ORACLE, 32, 8, 900), FREE)))
        .isLessThan(1200);
  }
}
