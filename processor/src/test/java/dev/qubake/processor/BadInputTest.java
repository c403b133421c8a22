package dev.qubake.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.processor.TestBuild.Message;
import dev.qubake.processor.model.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Each case is one line of one file, so one run must give all errors, each on its own line. */
class BadInputTest {
  private record Case(Tag tag, String text, String member) {}

  private final List<Case> cases = new ArrayList<>();

  @TestFactory
  Stream<DynamicTest> strings() {
    string(Tag.WIDTH, "011 has 3 bits but 1011 has 4", "@Transposition", "011 <-> 1011");
    string(Tag.SYNTAX, "found 'x' at index 2", "@Transposition", "01x0 <-> 1011");
    string(Tag.SYNTAX, "Bare digits are binary", "@Transposition", "12 <-> 10");
    string(Tag.DUPLICATE, "Both states of a pair are 0110", "@Transposition", "0110 <-> 0110");
    string(Tag.SYNTAX, "2 states, not 0", "@Transposition", " ");
    string(Tag.SYNTAX, "needs @Permutation", "@Transposition", "00 -> 01 -> 10");
    string(Tag.WIDTH, "0xA does not show a width", "@Transposition", "0xA <-> 0xB");
    string(Tag.RANGE, "0x1F is not a state of 4", "@Transposition(qubits = 4)", "0x1F <-> 0x0");
    string(Tag.WIDTH, "01 has 2 bits, but", "@Transposition(qubits = 3)", "01 <-> 10");
    string(Tag.ANNOTATION, "negative", "@Transposition(qubits = -1)", "01 <-> 10");
    string(Tag.LIMIT, "maxWidth", "@Transposition(qubits = 2000000000)", "0x1 <-> 0x2");
    string(Tag.DUPLICATE, "01 is repeated", "@Permutation", "01 -> 10 -> 01");
    string(Tag.DUPLICATE, "10 is repeated", "@Permutation", "01 -> 10, 10 -> 11");
    string(Tag.SYNTAX, "00 stands alone", "@Permutation", "00, 10, 01, 11");
    string(Tag.WIDTH, "no state to show", "@Permutation", "");
    string(Tag.ANNOTATION, "is for methods", "@Permutation(inverse = \"f\")", "0 -> 1");
    string(Tag.DUPLICATE, "11 is in the set twice", "@Oracle", "11, 01, 11");
    string(Tag.SYNTAX, "is a set", "@PhaseOracle", "11 -> 01");
    string(Tag.SYNTAX, "Put a comma between states", "@PhaseOracle", "11 01");
    string(Tag.NAME_CLASH, "second member", "@Transposition @Permutation", "0 <-> 1");
    string(Tag.ANNOTATION, "borrowed = -2", "@Transposition @Synthesis(borrowed = -2)", "0 <-> 1");
    string(Tag.CAP, "ancilla", "@Transposition @Synthesis(ancillas = 0)", "00000 <-> 11111");
    add(Tag.MEMBER, "not static", "@Transposition final String a = \"0 <-> 1\";");
    add(Tag.MEMBER, "not final", "@Transposition static String b = \"0 <-> 1\";");
    add(Tag.TYPE, "the type int.", "@Transposition static final int C = 3;");
    return check();
  }

  @TestFactory
  Stream<DynamicTest> arrays() {
    array(Tag.NOT_BIJECTIVE, "Elements 1 and 3 are both 2", "@Permutation", "{0, 2, 1, 2}");
    array(Tag.RANGE, "4 is not a state of 2 qubits", "@Permutation", "{0, 1, 2, 4}");
    array(Tag.WIDTH, "this one has 3", "@Permutation", "{0, 2, 1}");
    array(Tag.WIDTH, "2^3 elements", "@Permutation(qubits = 3)", "{1, 0}");
    array(Tag.WIDTH, "qubits = n", "@Transposition", "{1, 2}");
    array(Tag.SYNTAX, "2 states, not 3", "@Transposition(qubits = 2)", "{1, 2, 3}");
    array(Tag.RANGE, "-2147483648 is not a state", "@Transposition(qubits = 40)", "{1, 1 << 31}");
    array(Tag.DUPLICATE, "9 is in the set twice", "@PhaseOracle(qubits = 4)", "{9, 3, 9}");
    array(Tag.RANGE, "is null", "@Oracle(qubits = 4)", "null");
    array(Tag.THROWS, "NegativeArraySize", "@Oracle(qubits = 4)", "new int[-1]");
    array(Tag.IMPURE, "nanoTime", "@Oracle(qubits = 32)", "{(int) System.nanoTime()}");
    add(Tag.RANGE, "Element 1 is null", "@Oracle static final String[] S = {\"0\", null};");
    add(Tag.SYNTAX, "not one state", "@Oracle static final String[] T = {\"0, 1\"};");
    return check();
  }

  @TestFactory
  Stream<DynamicTest> signatures() {
    add(Tag.MEMBER, "not static", "@Oracle int a(int x) { return x; }");
    add(Tag.MEMBER, "native", "@Oracle static native int b(int x);");
    add(Tag.MEMBER, "no parameters", "@Oracle static int c() { return 1; }");
    add(Tag.TYPE, "x has the type double", "@Oracle static int d(double x) { return 1; }");
    add(Tag.TYPE, "type void", "@Oracle static void e(int x) {}");
    add(Tag.TYPE, "int[][]", "@Oracle static int f(@Length(1) int[][] x) { return 1; }");
    add(Tag.TYPE, "the type T", "@Oracle static <T> int g(T x) { return 1; }");
    add(Tag.TYPE, "boolean result", "@PhaseOracle static int h(int x) { return x; }");
    add(Tag.ANNOTATION, "1 to 8 bits", "@Oracle static int i(@Bits(9) byte x) { return x; }");
    add(Tag.ANNOTATION, "@Bits(0)", "@Oracle static @Bits(0) int j(int x) { return 0; }");
    add(Tag.ANNOTATION, "array x is unknown", "@Oracle static int k(int... x) { return 0; }");
    add(Tag.ANNOTATION, "no array", "@Oracle static int l(@Length(2) int x) { return 0; }");
    add(Tag.ANNOTATION, "@Length(0)", "@Oracle static int m(@Length(0) int[] x) { return 0; }");
    add(Tag.ANNOTATION, "for constants", "@Oracle(qubits = 4) static int n(int x) { return 0; }");
    add(Tag.LIMIT, "maxWidth", "@Oracle static int o(@Length(9999) long[] x) { return 0; }");
    add(Tag.WIDTH, "32 bits to 64", "@Permutation static long p(int x) { return x; }");
    add(
        Tag.INVERSE,
        "static int z(int)",
        "@Permutation(inverse = \"z\") static int q(int x) { return x; }");
    add(
        Tag.NAME_CLASH,
        "r(boolean) and @Oracle r(byte)",
        "@Oracle static boolean r(boolean x) { return x; } @Oracle static byte r(byte x) { return x; }");
    return check();
  }

  @TestFactory
  Stream<DynamicTest> bodies() {
    add(Tag.RANGE, "x = 7", "@Oracle static @Bits(3) int a(@Bits(3) int x) { return x + 1; }");
    add(Tag.THROWS, "x = 5", "@Oracle static int b(@Bits(3) int x) { return 1 / (x - 5); }");
    add(Tag.THROWS, "x = 123456", "@Oracle static int c(int x) { return 1 / (x - 123456); }");
    add(Tag.LIMIT, "x = 2", "@Oracle static int d(@Bits(2) int x) { while (x == 2) {} return x; }");
    add(
        Tag.IMPURE,
        "random",
        "@PhaseOracle static boolean e(boolean x) { return Math.random() > 0; }");
    add(Tag.UNSUPPORTED, "", "@Oracle static int f(int x) { return (int) Math.sqrt(x); }");
    add(Tag.RANGE, "empty array", "@Oracle static int[] g(int x) { return new int[0]; }");
    add(Tag.INVERSE, "needs its inverse", "@Permutation static int h(int x) { return ~x; }");
    add(
        Tag.NOT_BIJECTIVE,
        "returns 0 both for x = 0 and for x = 4",
        "@Permutation static int i(@Bits(3) int x) { return 2 * x & 7; }");
    add(
        Tag.INVERSE,
        "for x = 0, j returns 1, and from that j returns 2",
        "@Permutation(inverse = \"j\") static int j(@Bits(3) int x) { return x + 1 & 7; }");
    add(
        Tag.INVERSE,
        "k does not undo k",
        "@Permutation(inverse = \"k\") static long k(long x) { return x + 1; }");
    add(
        Tag.THROWS,
        "In the inverse, m: ",
        "@Permutation(inverse = \"m\") static int l(@Bits(3) int x) { return x; }"
            + " static int m(int x) { return x / x * x; }");
    add(
        Tag.LIMIT,
        "Strategy.GRAY_CODE needs the method's table",
        "@Oracle @Synthesis(strategy = Strategy.GRAY_CODE) static long n(long x) { return x; }");
    return check("-Aqubake.maxSteps=100000");
  }

  @Test
  void badParameterIsMarkedOnItsOwnLine() {
    TestBuild build =
        TestBuild.members(
            """
            @Oracle static int f(
                float a,
                int b,
                String c) { return b; }
            """);
    assertThat(build.errors()).extracting(Message::line).containsExactly(2L, 4L);
  }

  @Test
  void circuitPastTheGateLimitIsRefused() {
    TestBuild build =
        TestBuild.members(
            "\n@Transposition static final String A = \"000000 <-> 111111\";",
            "-Aqubake.maxGates=5");
    assertThat(build.error(Tag.LIMIT, 2)).contains("-Aqubake.maxGates");
  }

  private void string(Tag tag, String text, String annotations, String value) {
    add(
        tag,
        text,
        "%s static final String S%s = \"%s\";".formatted(annotations, cases.size(), value));
  }

  private void array(Tag tag, String text, String annotations, String value) {
    add(tag, text, "%s static final int[] A%s = %s;".formatted(annotations, cases.size(), value));
  }

  private void add(Tag tag, String text, String member) {
    cases.add(new Case(tag, text, member));
  }

  private Stream<DynamicTest> check(String... options) {
    String body = cases.stream().map(Case::member).collect(Collectors.joining("\n"));
    List<Message> errors = TestBuild.members(body, options).errors();
    assertThat(errors).extracting(Message::line).isSorted().allMatch(line -> line > 0);
    return cases.stream()
        .map(each -> DynamicTest.dynamicTest(each.member(), () -> find(each, errors)));
  }

  private void find(Case expected, List<Message> errors) {
    assertThat(errors)
        .filteredOn(error -> error.line() == cases.indexOf(expected) + 1)
        .singleElement()
        .satisfies(
            error ->
                assertThat(error.text())
                    .startsWith(expected.tag().label())
                    .contains(expected.text()));
  }
}
