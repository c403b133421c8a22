package dev.qubake.processor.synthesize.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Costs;
import dev.qubake.processor.TestBuild;
import dev.qubake.processor.model.Tag;
import dev.qubake.simulate.BasisState;
import dev.qubake.simulate.Simulator;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The figures of the manual's page on wide methods, from Java source to simulated circuit. */
class WideMethodsTest {
  private static final String MEASURED = "gates = GateSet.CLIFFORD_T_MEASURED";
  private static final String FEWEST = "minimize = Cost.QUBITS";

  private static final String ADD = "int f(int a, int b) { return a + b; }";
  private static final String LESS = "boolean f(int a, int b) { return a < b; }";
  private static final String BELOW = "boolean f(int a) { return a < 1_000_000_007; }";
  private static final String MULTIPLY = "int f(int a, int b) { return a * b; }";

  /** A method under some settings, and the most that it may cost: T if measured, else Toffolis. */
  private record Row(String annotation, String method, String settings, int cost, int ancillas) {}

  private static Row oracle(String method, String settings, int cost, int ancillas) {
    return new Row("@Oracle", method, settings, cost, ancillas);
  }

  /** Two Toffolis, four measured T and one ancilla for each AND. */
  private static List<Row> ands(String method, int ands) {
    return List.of(oracle(method, "", 2 * ands, ands), oracle(method, MEASURED, 4 * ands, ands));
  }

  private static String chain(String step) {
    return "int f(int a, int b) { for (int i = 0; i < 100; i++) { " + step + " } return b; }";
  }

  @Test
  void arithmeticMeetsTheBestPublishedCounts() {
    check(
        List.of(
                ands("long f(long a, long b) { return a + b; }", 63),
                ands("long f(long a, long b) { return a - b; }", 63),
                ands("boolean f(long a) { return a == 0; }", 63),
                ands("long f(long a, long b) { return a * b; }", 2_142),
                ands(
                    "long f(long a, long b) { return b == 0 ? 0 : Long.divideUnsigned(a, b); }",
                    2_331),
                ands(LESS, 32),
                ands("int f(int a) { return Integer.bitCount(a); }", 31),
                ands(
                    "int f(int a) { int n = 0; for (int i = 0; i < 32; i++) {"
                        + " if ((a >> i & 1) != 0) n++; } return n; }",
                    31))
            .stream()
            .flatMap(List::stream)
            .toList());
  }

  @Test
  void affineMapsNeedNoToffoliAndNoAncilla() {
    String xorshift = "int f(int a) { a ^= a << 13; a ^= a >>> 17; return a ^ a << 5; }";
    String crc =
        "int f(int a) { a = ~a; for (int i = 0; i < 32; i++) {"
            + " a = (a & 1) != 0 ? (a >>> 1) ^ 0xEDB88320 : a >>> 1; } return ~a; }";
    String mix =
        "int f(int a) { return a ^ Integer.rotateLeft(a, 2) ^ Integer.rotateLeft(a, 10); }";
    String unmix = "int g(int a) { for (int i = 0; i < 31; i++) a = f(a); return a; }";
    check(
        List.of(
            oracle(xorshift, "", 0, 0),
            oracle(crc, "", 0, 0),
            oracle("int f(long a) { return (int) (a ^ a >>> 32); }", MEASURED, 0, 0),
            permutation(mix, unmix, "", 0, 0)));
  }

  @Test
  void arithmeticFitsInFewAncillas() {
    check(
        List.of(
            oracle(ADD, "ancillas = 2", 61, 0),
            oracle(ADD, "gates = GateSet.CLIFFORD_T", 247, 0),
            oracle(ADD, "ancillas = 16, " + MEASURED, 184, 16),
            oracle(ADD, "ancillas = 2, " + MEASURED, 240, 2),
            oracle(LESS, "", 63, 0),
            oracle("int f(int a) { return Integer.bitCount(a); }", "ancillas = 6", 466, 6),
            oracle(BELOW, "", 61, 30),
            oracle(BELOW, "ancillas = 1", 172, 1),
            oracle(BELOW, "ancillas = 0, borrowed = 32", 120, 0),
            oracle(MULTIPLY, "", 1_083, 525),
            oracle(MULTIPLY, "ancillas = 34", 2_300, 34),
            oracle(MULTIPLY, FEWEST, 2_300, 34)));
  }

  @Test
  void chainsOfAHundredAdditionsFitInFiveHundredAncillas() {
    String cap = "ancillas = 500";
    check(
        List.of(
            oracle(chain("int c = a + b; a = b; b = c;"), cap, 12_200, 500),
            oracle(chain("int c = a + b; a = b; b = c;"), FEWEST, 12_200, 0),
            oracle(chain("b = Integer.rotateLeft(b + a, 7) ^ i;"), cap, 12_200, 500),
            oracle(chain("b += b >>> 3;"), cap, 12_200, 500),
            oracle(chain("b += Integer.rotateLeft(b, 5) ^ 0x9E3779B9;"), cap, 12_200, 500),
            oracle(chain("int c = b + (a ^ b >>> 1) + i; a = b; b = c;"), cap, 22_556, 500)));
  }

  @Test
  void anUnmetCapGivesACountThatFits() {
    String member = "@Oracle @Synthesis(ancillas = %s) static " + MULTIPLY;
    String error = TestBuild.members(member.formatted(3)).error(Tag.CAP, 1);
    Matcher smallest = Pattern.compile("reached is (\\d+)").matcher(error);
    assertThat(smallest.find()).as(error).isTrue();
    int ancillas = Integer.parseInt(smallest.group(1));
    assertThat(ancillas).isBetween(4, 34);
    assertThat(TestBuild.members(member.formatted(ancillas)).circuit("f").cleanAncillas())
        .isEqualTo(ancillas);
  }

  @Test
  void bijectionsRunInPlace() {
    String feistel =
        "long f(long a) { int x = (int) (a >>> 32), y = (int) a; for (int i = 0; i < 8; i++) {"
            + " int t = x; x = y ^ (x << 1 & x >>> 8) ^ x << 2 ^ i; y = t; }"
            + " return (long) x << 32 | y & 0xFFFFFFFFL; }";
    String unfeistel =
        "long g(long a) { int x = (int) (a >>> 32), y = (int) a; for (int i = 7; i >= 0; i--) {"
            + " int t = y; y = x ^ (y << 1 & y >>> 8) ^ y << 2 ^ i; x = t; }"
            + " return (long) x << 32 | y & 0xFFFFFFFFL; }";
    String mix = "int f(int a) { a *= 0x85EBCA6B; return a ^ a >>> 16; }";
    String unmix = "int g(int a) { return (a ^ a >>> 16) * 0xA5CB9243; }";
    check(
        List.of(
            permutation(feistel, unfeistel, "", 8 * 23, 0),
            permutation(
                "int f(int a) { return a + 1; }", "int g(int a) { return a - 1; }", "", 59, 29),
            permutation(mix, unmix, "", 657, 208),
            permutation(mix, unmix, "ancillas = 70", 1_400, 70)));
  }

  @Test
  void depthAndCnotsCanBeMinimised() {
    TestBuild build =
        build(
            List.of(
                oracle(ADD, "", 0, 0),
                oracle(ADD, "minimize = Cost.DEPTH", 0, 0),
                oracle(MULTIPLY, "", 0, 0),
                oracle(MULTIPLY, "minimize = Cost.CNOT", 0, 0),
                oracle(MULTIPLY, "minimize = Cost.DEPTH", 0, 0)));
    List<Costs> costs = IntStream.range(0, 5).mapToObj(i -> circuit(build, i).costs()).toList();
    assertThat(costs.get(1).depth()).isLessThan(costs.get(0).depth() / 2);
    assertThat(costs.get(3).cnot()).isLessThan(costs.get(2).cnot());
    assertThat(costs.get(4).depth()).isLessThan(costs.get(2).depth() / 5);
  }

  @Test
  void sha256FitsInFourHundredAncillas() throws IOException {
    Path root = Files.exists(Path.of("samples")) ? Path.of("") : Path.of("..");
    String sample =
        Files.readString(root.resolve("samples/java/src/main/java/dev/qubake/samples/Sha256.java"))
            .replace("@Oracle", "@Oracle @dev.qubake.annotation.Synthesis(ancillas = 400)");
    Circuit circuit =
        TestBuild.files(sample).circuit("dev.qubake.samples.Sha256Circuits", "compress");
    assertThat(circuit.cleanAncillas()).isLessThanOrEqualTo(400);
    assertThat(circuit.costs().toffoli()).isLessThanOrEqualTo(90_000);
  }

  private static Row permutation(String f, String g, String settings, int cost, int ancillas) {
    return new Row("@Permutation(inverse = \"g\")", f + " static " + g, settings, cost, ancillas);
  }

  private static TestBuild build(List<Row> rows) {
    return TestBuild.members(
            IntStream.range(0, rows.size())
                .mapToObj(
                    i ->
                        "static class R%s { %s @Synthesis(%s) static %s }"
                            .formatted(
                                i,
                                rows.get(i).annotation,
                                rows.get(i).settings,
                                rows.get(i).method))
                .collect(Collectors.joining("\n")),
            // Proving that two multiplications are inverses would use up any budget.
            "-Aqubake.maxConflicts=200")
        .succeeds();
  }

  private static Circuit circuit(TestBuild build, int row) {
    return build.circuit("Puzzle_R" + row + "Circuits", "f");
  }

  private static void check(List<Row> rows) {
    TestBuild build = build(rows);
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      Circuit circuit = circuit(build, i);
      assertThat(circuit.costs().toffoli() + circuit.costs().t())
          .as("%s", row)
          .isLessThanOrEqualTo(row.cost);
      assertThat(circuit.cleanAncillas()).as("%s", row).isLessThanOrEqualTo(row.ancillas);
      assertRunsLikeTheMethod(circuit, build, "Puzzle$R" + i, !row.annotation.equals("@Oracle"));
    }
  }

  private static void assertRunsLikeTheMethod(
      Circuit circuit, TestBuild build, String owner, boolean inPlace) {
    Method method =
        Arrays.stream(build.load(owner).getDeclaredMethods())
            .filter(candidate -> candidate.getName().equals("f"))
            .findFirst()
            .orElseThrow();
    Random random = new Random(1);
    for (int trial = 0; trial < 3; trial++) {
      Simulator simulator = Simulator.of(circuit).seed(trial).strict();
      Object[] arguments = new Object[method.getParameterCount()];
      for (int k = 0; k < arguments.length; k++) {
        boolean isInt = method.getParameterTypes()[k] == int.class;
        long value = (isInt ? random.nextInt() : random.nextLong()) >> (9 * k * trial);
        arguments[k] = isInt ? (Object) (int) value : (Object) value;
        simulator = simulator.with(k == 0 ? "a" : "b", value);
      }
      Object result = build.call(owner, "f", arguments);
      BasisState end = simulator.evaluate();
      assertThat(end.get(inPlace ? "a" : "result"))
          .isEqualTo(result instanceof Number n ? n.longValue() : result.equals(true) ? 1 : 0);
      assertThat(end.phase()).isZero();
    }
  }
}
