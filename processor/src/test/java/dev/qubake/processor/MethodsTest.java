package dev.qubake.processor;

import static dev.qubake.processor.ConstantsTest.images;
import static dev.qubake.processor.ConstantsTest.negated;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Register;
import dev.qubake.processor.model.Tag;
import dev.qubake.simulate.Simulator;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Methods reach their circuits by table, by graph, or by both. */
class MethodsTest {
  private static final TestBuild BUILD =
      TestBuild.members(
          """
          @PhaseOracle private static boolean isPrime(@Bits(5) int x) {
            for (int d = 2; d < x; d++) {
              if (x % d == 0) return false;
            }
            return x > 1;
          }
          @Permutation static int times7(@Bits(4) int x) { return x == 15 ? x : 7 * x % 15; }
          @Permutation static @Bits(4) int feistel(@Bits(2) int a, @Bits(2) int b) {
            return b | (a ^ b * b & 3) << 2;
          }
          @Oracle static long add(long a, long b) { return a + b; }
          @Oracle static @Bits(8) int narrowSum(@Bits(8) int a, @Bits(8) int b) { return a + b & 255; }
          @Oracle static @Bits(3) int root(@Bits(6) int x) { return (int) Math.sqrt(x); }
          @Oracle static @Bits(2) int[] twice(@Bits(2) @Length(2) int[] result, boolean ancilla) {
            return new int[] {result[1], result[0], ancilla ? 3 : 0};
          }
          @Oracle static @Bits(8) byte unsigned(@Bits(8) byte x, @Bits(1) char c) { return (byte) (x - c); }
          @Permutation(inverse = "unmix") static int mix(int x) { return Integer.rotateLeft(x + 77, 5); }
          private static int unmix(int y) { return Integer.rotateRight(y, 5) - 77; }

          static int ownQubits() { return PuzzleCircuits.add().dataQubits(); }
          """);

  @Test
  void narrowMethodsMatchTheirDefinitions() {
    assertThat(negated(BUILD.circuit("isPrimePhase")))
        .containsExactly(2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31);
    assertThat(images(BUILD.circuit("times7")))
        .containsExactly(LongStream.range(0, 16).map(x -> x == 15 ? x : 7 * x % 15).toArray());
    assertThat(images(BUILD.circuit("feistel")))
        .containsExactly(
            LongStream.range(0, 16)
                .map(x -> (int) BUILD.call("Puzzle", "feistel", (int) x & 3, (int) x >> 2))
                .toArray());
  }

  @Test
  void wideMethodsMatchTheJvm() {
    Random random = new Random(1);
    for (int i = 0; i < 20; i++) {
      long a = random.nextLong();
      long b = random.nextLong();
      int x = random.nextInt();
      assertThat(
              Simulator.of(BUILD.circuit("add")).with("a", a).with("b", b).evaluate().get("result"))
          .isEqualTo(a + b);
      assertThat(Simulator.of(BUILD.circuit("mix")).with("x", x).strict().evaluate().get("x"))
          .isEqualTo((int) BUILD.call("Puzzle", "mix", x));
    }
    assertThat(BUILD.warnings()).isEmpty();
  }

  @Test
  void narrowMethodTakesItsGraphWhereThatIsCheaper() {
    assertThat(BUILD.circuit("narrowSum").costs().toffoli()).isLessThanOrEqualTo(14);
  }

  @Test
  void narrowMethodFallsBackToItsTable() {
    for (int x = 0; x < 64; x++) {
      assertThat(Simulator.of(BUILD.circuit("root")).with("x", x).evaluate().get("result"))
          .isEqualTo((long) Math.sqrt(x));
    }
  }

  @Test
  void layoutIsParametersThenResultUnderDistinctNames() {
    Circuit twice = BUILD.circuit("twice");
    assertThat(twice.dataRegisters().stream().map(r -> r.name() + ":" + r.size()))
        .containsExactly("result:4", "ancilla:1", "result_:6");
    assertThat(
            Simulator.of(twice).with("result", 0b0110).with("ancilla", 1).evaluate().get("result_"))
        .isEqualTo(0b111001);
    assertThat(BUILD.circuit("add").dataRegisters()).allMatch(Register::isSigned);
  }

  @Test
  void bitsOfTheFullWidthReadUnsigned() {
    assertThat(Simulator.of(BUILD.circuit("unsigned")).with("c", 1).evaluate().get("result"))
        .isEqualTo(255);
  }

  @Test
  void classMayUseItsOwnCircuits() {
    assertThat(BUILD.call("Puzzle", "ownQubits")).isEqualTo(192);
  }

  @Test
  void inverseThatFailsOnOneInputIsCaught() {
    TestBuild build =
        TestBuild.members(
            """
            @Permutation(inverse = "back") static int forth(int x) { return x + 1; }
            static int back(int y) { return y * 31 == 93000093 ? 0 : y - 1; }
            """);
    assertThat(build.error(Tag.INVERSE, 1)).contains("back does not undo forth", "x = 3000002");
  }

  @Test
  void unprovedInverseWarnsAndSaysSoInTheJavadoc() {
    TestBuild build =
        TestBuild.members(
            """
            @Permutation(inverse = "back") static int forth(int x) { return x * 0x9E3779B9; }
            @SuppressWarnings("qubake:unproven") @Permutation(inverse = "forth")
            static int back(int y) { return y * 0x144CBC89; }
            """,
            "-Aqubake.maxConflicts=1");
    assertThat(build.succeeds().warnings())
        .singleElement()
        .satisfies(
            warning -> {
              assertThat(warning.line()).isEqualTo(1);
              assertThat(warning.text()).startsWith(Tag.UNPROVEN.label()).contains("maxConflicts");
            });
    assertThat(build.source())
        .contains("<b>Not proved</b>: back undoes forth", "<b>Not proved</b>: forth undoes back");
  }
}
