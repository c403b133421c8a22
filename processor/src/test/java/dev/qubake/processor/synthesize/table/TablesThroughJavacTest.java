package dev.qubake.processor.synthesize.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.circuit.Circuit;
import dev.qubake.construct.GateSet;
import dev.qubake.processor.TestBuild;
import dev.qubake.simulate.Batch;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Sets, tables and permutations from source text to circuit, against the compiled members. */
class TablesThroughJavacTest {
  private static final String DATA =
      """
      static long mix(long x) {
        x = (x ^ x >>> 30) * 0xBF58476D1CE4E5B9L;
        x = (x ^ x >>> 27) * 0x94D049BB133111EBL;
        return x ^ x >>> 31;
      }
      static long[] keys(int count) {
        long[] keys = new long[count];
        for (int i = 0; i < count; i++) keys[i] = mix(i + 1);
        return keys;
      }
      static int[] shuffled(int size) {
        int[] table = new int[size];
        for (int i = 0; i < size; i++) {
          int j = Math.floorMod(mix(i), i + 1);
          table[i] = table[j];
          table[j] = i;
        }
        return table;
      }
      """;

  @ParameterizedTest
  @EnumSource(GateSet.class)
  void everyKindOfInputMeetsItsTarget(GateSet gates) {
    long[] cycle = new Random(1).longs(30, 1L << 61, 1L << 62).toArray();
    String cycleText =
        Arrays.stream(cycle).mapToObj(Long::toBinaryString).collect(Collectors.joining(" -> "));
    TestBuild build =
        compile(
            "@Synthesis(gates = GateSet." + gates + ")",
            """
            @Oracle(qubits = 64) @PhaseOracle(qubits = 64) static final long[] MARKED = keys(256);
            @Permutation static final String CYCLE = "%s";
            @Permutation static final int[] SBOX = shuffled(256);
            @Oracle static @Bits(8) int lookup(@Bits(8) int x) { return SBOX[x]; }
            static final int[] RARE = shuffled(4096);
            @PhaseOracle static boolean sparse(@Bits(12) int x) { return RARE[x] < 9; }
            static final int[] GRAY = {1, 0, 2, 3, 7, 6, 4, 5};
            @Oracle static @Bits(3) int affine(@Bits(3) int x) { return GRAY[x]; }
            """
                .formatted(cycleText));
    long[] keys = (long[]) build.call("Puzzle", "keys", 256);
    int[] sbox = (int[]) build.call("Puzzle", "shuffled", 256);
    int[] rare = (int[]) build.call("Puzzle", "shuffled", 4096);
    Set<Long> marked = Arrays.stream(keys).boxed().collect(Collectors.toSet());

    assertMaps(build.circuit("marked"), nearby(keys), "result", x -> marked.contains(x) ? 1 : 0);
    assertNegates(build.circuit("markedPhase"), nearby(keys), x -> marked.contains(x) ? 1 : 0);
    assertMaps(build.circuit("cycle"), nearby(cycle), "q", x -> next(cycle, x));
    assertMaps(build.circuit("sbox"), all(256), "q", x -> sbox[(int) x]);
    assertMaps(build.circuit("lookup"), all(256), "result", x -> sbox[(int) x]);
    assertNegates(build.circuit("sparsePhase"), all(4096), x -> rare[(int) x] < 9 ? 1 : 0);
    assertMaps(build.circuit("affine"), all(8), "result", x -> x ^ (x >> 1) ^ 1);

    assertToffolis(build.circuit("marked"), gates, 4 * 256 + 2 * 64);
    assertToffolis(build.circuit("markedPhase"), gates, 4 * 256 + 2 * 64);
    assertToffolis(build.circuit("cycle"), gates, 12 * 30 + 4 * 62);
    assertToffolis(build.circuit("sbox"), gates, 240);
    assertToffolis(build.circuit("lookup"), gates, 120);
    assertToffolis(build.circuit("sparsePhase"), gates, 4 * 9 + 2 * 12);
    assertToffolis(build.circuit("affine"), gates, 0);
    assertThat(build.circuit("affine").cleanAncillas()).isZero();
    if (gates == GateSet.CLIFFORD_T_MEASURED) {
      assertThat(build.circuit("lookup").costs().t()).isLessThanOrEqualTo(340);
    }
  }

  @Test
  void trivialFunctionsGiveTrivialCircuits() {
    TestBuild build =
        compile(
            "",
            """
            @Permutation static final int[] SAME = {0, 1, 2, 3};
            @PhaseOracle(qubits = 40) static final long[] NONE = {};
            @Oracle static @Bits(4) int nine(@Bits(6) int x) { return 9; }
            @PhaseOracle static boolean always(@Bits(3) int x) { return true; }
            """);
    assertThat(build.circuit("same")).isEmpty();
    assertThat(build.circuit("nonePhase")).isEmpty();
    assertThat(build.circuit("nine")).hasSize(2);

    assertNegates(build.circuit("alwaysPhase"), all(8), x -> 1);
    assertThat(build.circuit("alwaysPhase").qubits()).isEqualTo(3);
  }

  @Test
  void theCostToMinimiseChangesTheChoice() {
    String member =
        "@Oracle @Synthesis(minimize = Cost.%s) static @Bits(6) int %s(@Bits(6) int x) { return TABLE[x]; }\n";
    TestBuild build =
        compile(
            "",
            "static final int[] TABLE = shuffled(64);"
                + member.formatted("TOFFOLI", "usual")
                + member.formatted("CNOT", "fewCnots")
                + member.formatted("QUBITS", "narrow")
                + member.formatted("DEPTH", "shallow"));
    var usual = build.circuit("usual").costs();
    assertThat(build.circuit("fewCnots").costs().cnot()).isLessThan(usual.cnot() / 2);
    assertThat(build.circuit("narrow").qubits()).isEqualTo(12).isLessThan(usual.qubits());
    assertThat(build.circuit("shallow").costs().depth()).isLessThan(usual.depth());
  }

  @Test
  void largeInputsCostAboutTheSquareRootOfTheirSize() {
    TestBuild build =
        compile(
            "",
            """
            @PhaseOracle(qubits = 64) static final long[] MARKED = keys(10_000);
            @Permutation static final int[] TABLE = shuffled(1 << 16);
            """);
    assertThat(build.circuit("markedPhase").costs().toffoli()).isLessThan(4000);
    assertThat(build.circuit("table").costs().toffoli()).isLessThan(4600);
    int[] table = (int[]) build.call("Puzzle", "shuffled", 1 << 16);
    assertMaps(build.circuit("table"), all(512), "q", x -> table[(int) x]);
  }

  private static TestBuild compile(String annotation, String members) {
    return TestBuild.files(
            TestBuild.IMPORTS + annotation + " public class Puzzle { " + DATA + members + "}")
        .succeeds();
  }

  /** In the Clifford+T sets a Toffoli may take 7 T, and on average 4 with measurement. */
  private static void assertToffolis(Circuit circuit, GateSet gates, int most) {
    int rate = gates == GateSet.CLIFFORD_T ? 7 : gates == GateSet.CLIFFORD_T_MEASURED ? 4 : 1;
    assertThat(Check.cost(circuit)).isLessThanOrEqualTo(rate * most);
  }

  private static void assertMaps(
      Circuit circuit, long[] inputs, String output, LongUnaryOperator function) {
    Batch batch = run(circuit, inputs);
    assertThat(batch.get(output)).containsExactly(Arrays.stream(inputs).map(function).toArray());
    for (int i = 0; i < inputs.length; i++) {
      assertThat(batch.phase(i)).isZero();
    }
  }

  private static void assertNegates(Circuit circuit, long[] inputs, LongUnaryOperator function) {
    Batch batch = run(circuit, inputs);
    for (int i = 0; i < inputs.length; i++) {
      assertThat(batch.phase(i)).isEqualTo(Math.PI * function.applyAsLong(inputs[i]));
    }
  }

  private static Batch run(Circuit circuit, long[] inputs) {
    return Batch.of(circuit, inputs.length).set(circuit.registers().get(0).name(), inputs).run();
  }

  private static long[] all(int count) {
    return LongStream.range(0, count).toArray();
  }

  private static long[] nearby(long[] states) {
    return Arrays.stream(states)
        .flatMap(x -> LongStream.of(x, x ^ (1L << Math.floorMod(x, 61))))
        .toArray();
  }

  private static long next(long[] cycle, long state) {
    int position = Arrays.stream(cycle).boxed().toList().indexOf(state);
    return position < 0 ? state : cycle[(position + 1) % cycle.length];
  }
}
