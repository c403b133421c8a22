package dev.qubake.processor.logic.execute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.qubake.processor.logic.execute.fixture.FaultyFixtures;
import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalsTest {
  private static final Limits SMALL =
      Limits.DEFAULT
          .with(Limit.SYMBOLIC_STEPS, 500_000)
          .with(Limit.NODES, 100_000)
          .with(Limit.CONFLICTS, 200);

  @ParameterizedTest
  @CsvSource({
    "throwsOnce, THROWS, IllegalArgumentException, 81985529216486895",
    "zeroDivisor, THROWS, ArithmeticException, 987654321",
    "zeroUnsignedDivisor, THROWS, ArithmeticException, 77777777777",
    "badIndex, THROWS, ArrayIndexOutOfBoundsException, 424242",
    "badStore, THROWS, ArrayIndexOutOfBoundsException, 424242",
    "negativeLength, THROWS, NegativeArraySizeException, 424242",
    "nullReference, THROWS, NullPointerException, 424242",
    "badCharacter, THROWS, StringIndexOutOfBoundsException, 424242",
    "overflow, THROWS, integer overflow, 2147483647",
    "escapesFinally, THROWS, ArithmeticException, 424242",
    "outsideBits, RANGE, @Bits(31), 424242",
    "elementOutsideBits, RANGE, @Bits(4), 424242",
    "nullInText, THROWS, NullPointerException, 424242",
    "throwingToString, THROWS, ArithmeticException, 424242",
    "wrongLength, RANGE, length 3, 424242"
  })
  void namesTheOneInputThatFails(String method, Tag tag, String cause, String input) {
    assertThat(refusal(method, Limits.DEFAULT))
        .startsWith(tag.label())
        .contains(cause, "p0 = " + input);
  }

  @Test
  void warnsWhenTheSolverGivesUp() {
    Execution execution = Subject.of(FaultyFixtures.class, "hardToProve").execute(SMALL);
    assertThat(execution.warnings())
        .singleElement()
        .asString()
        .contains(
            "throws ArithmeticException at FaultyFixtures.hardToProve(FaultyFixtures.java:",
            "-Aqubake.maxConflicts");
  }

  @ParameterizedTest
  @CsvSource({
    "floatingPoint, Floating point that depends on the input",
    "text, A string that depends on the input",
    "bigInteger, A call to BigInteger.valueOf",
    "divergedBuilder, StringBuilder whose state depends on the input",
    "divergedRandom, Random whose state depends on the input",
    "badCodePoint, String.format that depends on the input and may throw",
    "badCharacterText, Character.toString that depends on the input and may throw",
    "badTextRange, A new java.lang.String that depends on the input",
    "badAppendRange, StringBuilder.append",
    "bufferEquality, Objects.equals",
    "bufferArray, The array behind a java.nio.IntBuffer",
    "copyOfUnordered, Make the copy in a static final field",
    "boxIdentity, == on boxed numbers"
  })
  void namesAnUnsupportedConstruct(String method, String construct) {
    assertThat(refusal(method, Limits.DEFAULT))
        .startsWith(Tag.UNSUPPORTED.label())
        .contains(construct, method + "(FaultyFixtures.java:");
  }

  @Test
  void givesTheCallChain() {
    assertThat(refusal("floatingPoint", Limits.DEFAULT))
        .containsPattern(
            "at FaultyFixtures.root\\(FaultyFixtures.java:\\d+\\), called from FaultyFixtures.floatingPoint\\(");
  }

  @Test
  void refusesAWriteToAConstantTable() {
    assertThat(refusal("writesConstant", Limits.DEFAULT)).startsWith(Tag.IMPURE.label());
  }

  @ParameterizedTest
  @CsvSource({
    "endlessLoop, has not ended, maxSymbolicSteps",
    "endlessForSome, has not provably ended, -Aqubake.max",
    "countsTooFar, has not provably ended, -Aqubake.max",
    "giantArray, too many bytes, maxAllocation"
  })
  void stopsAtALimit(String method, String cause, String option) {
    assertThat(refusal(method, SMALL))
        .startsWith(Tag.LIMIT.label())
        .contains(cause, option, method + "(FaultyFixtures.java:");
  }

  @Test
  void stopsRecursion() {
    assertThat(refusal("endlessRecursion", SMALL.with(Limit.RECURSION, 100)))
        .startsWith(Tag.LIMIT.label())
        .contains("maxRecursion", "endlessRecursion(");
  }

  private static String refusal(String method, Limits limits) {
    return catchThrowableOfType(
            Refusal.class, () -> Subject.of(FaultyFixtures.class, method).execute(limits))
        .diagnostic();
  }
}
