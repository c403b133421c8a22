package dev.qubake.processor.bytecode;

import static dev.qubake.processor.bytecode.Fixtures.NIBBLE_TO_INT;
import static dev.qubake.processor.bytecode.Fixtures.bits;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.common.base.Preconditions;
import dev.qubake.processor.bytecode.guard.Lambda;
import dev.qubake.processor.model.Evaluator;
import dev.qubake.processor.model.MemberRef;
import dev.qubake.processor.model.Port;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Signature;
import dev.qubake.processor.model.Tag;
import dev.qubake.processor.model.TruthTable;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

class ProgramTest {
  private final Program program = Fixtures.program();

  private static MemberRef method(String name) {
    return Fixtures.method(Code.class, name);
  }

  private static MemberRef field(Class<?> owner, String name, Class<?> type) {
    return new MemberRef(Type.getInternalName(owner), name, Type.getDescriptor(type));
  }

  private String refusal(String name, Signature signature) {
    return catchThrowableOfType(Refusal.class, () -> program.tabulate(method(name), signature))
        .diagnostic();
  }

  @Test
  void packsEveryTypeAcrossWordBoundaries() {
    Signature signature =
        new Signature(
            List.of(
                new Port("z", 'Z', 1, false, Port.SCALAR),
                new Port("b", 'B', 8, true, Port.SCALAR),
                new Port("c", 'C', 16, false, Port.SCALAR),
                new Port("j", 'J', 64, true, Port.SCALAR),
                new Port("s", 'S', 5, false, 2)),
            new Port("result", 'J', 64, true, 3));
    Evaluator evaluator = program.evaluator(method("mixed"), signature);
    Random random = new Random(1);
    for (int i = 0; i < 50; i++) {
      BigInteger input = new BigInteger(99, random);
      long[] expected =
          Code.mixed(
              input.testBit(0),
              input.shiftRight(1).byteValue(),
              (char) input.shiftRight(9).intValue(),
              input.shiftRight(25).longValue(),
              new short[] {
                (short) (input.shiftRight(89).intValue() & 31), input.shiftRight(94).shortValue()
              });
      BigInteger output = evaluator.apply(input);
      for (int k = 0; k < 3; k++) {
        assertThat(output.shiftRight(64 * k).longValue()).isEqualTo(expected[k]);
      }
    }
    assertThat(program.resultLength(method("mixed"), signature.parameters())).isEqualTo(3);
  }

  @Test
  void tabulatesTwentyBits() {
    TruthTable table =
        program.tabulate(method("square"), new Signature(List.of(bits("x", 20)), Fixtures.INT));
    assertThat((int) table.word(1_000_003)).isEqualTo(Code.square(1_000_003));
  }

  @Test
  void aThrowNamesItsInputAndLine() {
    assertThat(refusal("divides", NIBBLE_TO_INT))
        .startsWith(
            "[qubake:throws] The code throws ArithmeticException (/ by zero) for x = 5, in"
                + " ProgramTest.Code.divides (ProgramTest.java:");
    assertThat(refusal("checks", NIBBLE_TO_INT))
        .contains("throws IllegalArgumentException (9 is too big) for x = 9");
  }

  @Test
  void aResultIsNeverTruncated() {
    assertThat(refusal("square", new Signature(List.of(bits("x", 4)), bits("result", 4))))
        .startsWith("[qubake:range] The result is 16 for x = 4, outside the range 0 to 15");
    assertThat(refusal("divides", new Signature(List.of(bits("x", 2)), bits("result", 31))))
        .contains("The result is -2 for x = 0");
    Signature unsigned = new Signature(List.of(bits("x", 2)), bits("result", 32));
    assertThat(program.tabulate(method("divides"), unsigned).word(0)).isEqualTo(0xFFFF_FFFEL);
  }

  @Test
  void anArrayResultMustKeepItsLength() {
    Signature signature = new Signature(List.of(bits("x", 2)), new Port("r", 'I', 4, false, 1));
    assertThat(refusal("grows", signature)).contains("has length 2 for x = 1");
    assertThat(refusal("nothing", signature)).contains("The result is null for x = 0");
  }

  @Test
  void aFailedInitialiserIsReportedTheSameWayEachTime() {
    MemberRef value = field(Failing.class, "VALUE", int.class);
    for (int attempt = 0; attempt < 2; attempt++) {
      assertThatThrownBy(() -> program.constant(value))
          .hasMessageStartingWith(
              "The initialiser of ProgramTest.Failing throws ArithmeticException (/ by zero)");
    }
  }

  @Test
  void aFailedInitialiserCannotBeCaught() {
    assertThat(refusal("hidesFailure", NIBBLE_TO_INT))
        .contains("The initialiser of ProgramTest.Asserting throws AssertionError");
  }

  @Test
  void programsShareNoState() {
    MemberRef table = field(Code.class, "TABLE", int[].class);
    Object value = program.constant(table);
    assertThat(value).isEqualTo(Code.TABLE).isNotSameAs(Fixtures.program().constant(table));
    assertThat(program.isShared(value)).isTrue();
  }

  @Test
  void runsMembersOfObjectsAndCompanions() {
    assertThat(program.tabulate(Fixtures.method(Single.class, "next"), NIBBLE_TO_INT).word(4))
        .isEqualTo(5);
    assertThat(program.constant(field(Single.class, "step", int.class))).isEqualTo(1);
    MemberRef negate = Fixtures.method(Single.Companion.class, "negate");
    assertThat((int) program.tabulate(negate, NIBBLE_TO_INT).word(4)).isEqualTo(-4);
    assertThatThrownBy(() -> program.checkPure(Fixtures.method(ProgramTest.class, "refusal")))
        .hasMessageContaining("needs an instance");
  }

  @Test
  void invokesSingleInstructions() throws Thrown {
    String builder = "java/lang/StringBuilder";
    Object text = program.invoke(Opcodes.INVOKESPECIAL, new MemberRef(builder, "<init>", "()V"));
    program.invoke(
        Opcodes.INVOKEVIRTUAL, new MemberRef(builder, "append", "(C)L" + builder + ";"), text, 65);
    assertThat(text).hasToString("A");

    Thrown thrown =
        catchThrowableOfType(
            Thrown.class, () -> program.invoke(Opcodes.INVOKESTATIC, method("divides"), 5));
    assertThat(thrown.exception()).isInstanceOf(ArithmeticException.class);

    MemberRef clock = new MemberRef("java/lang/System", "nanoTime", "()J");
    assertThat(
            catchThrowableOfType(Refusal.class, () -> program.invoke(Opcodes.INVOKESTATIC, clock))
                .tag())
        .isEqualTo(Tag.IMPURE);
  }

  @Test
  void takesLambdasApart() throws Thrown {
    Lambda reference =
        Lambda.of(program.readStatic(field(Code.class, "COUNT", IntUnaryOperator.class)));
    assertThat(reference.target().getOwner() + "." + reference.target().getName())
        .isEqualTo("java/lang/Integer.bitCount");
    Lambda closure = Lambda.of(program.invoke(Opcodes.INVOKESTATIC, method("adder"), 3));
    assertThat(closure.captured()).containsExactly(3);
    assertThat(closure.target().getName()).startsWith("lambda$adder");
  }

  @Test
  void theDefaultLocaleChangesNothing() throws Thrown {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-u-nu-arab"));
    try {
      assertThat(program.invoke(Opcodes.INVOKESTATIC, method("localised"))).isEqualTo("title 12 2");
    } finally {
      Locale.setDefault(before);
    }
  }

  static final class Failing {
    static final int VALUE = Code.divides(5);

    private Failing() {}
  }

  static final class Asserting {
    static final int VALUE = fail();

    private Asserting() {}

    private static int fail() {
      throw new AssertionError();
    }
  }

  /** Has the shape that Kotlin gives an object and a companion. */
  static final class Single {
    static final Single INSTANCE = new Single(1);

    @SuppressWarnings("VariableNameSameAsType") // The name is Kotlin's.
    static final Companion Companion = new Companion();

    private final int step;

    Single(int step) {
      this.step = step;
    }

    int next(int x) {
      return x + step;
    }

    static final class Companion {
      int negate(int x) {
        return -x;
      }
    }
  }

  static final class Code {
    static final int[] TABLE = {square(2), square(3)};
    static final IntUnaryOperator COUNT = Integer::bitCount;

    private Code() {}

    static long[] mixed(boolean z, byte b, char c, long j, short[] s) {
      return new long[] {z ? b : c, j, s[0] - 100L * s[1]};
    }

    static int square(int x) {
      return x * x;
    }

    static int divides(int x) {
      return 10 / (x - 5);
    }

    static int checks(int x) {
      Preconditions.checkArgument(x < 9, "%s is too big", x);
      return x;
    }

    static int hidesFailure(int x) {
      try {
        return Asserting.VALUE;
      } catch (Error e) {
        return 0;
      }
    }

    static int[] grows(int x) {
      return new int[x + 1];
    }

    static int[] nothing(int x) {
      return null;
    }

    static IntUnaryOperator adder(int amount) {
      return x -> x + amount;
    }

    @SuppressWarnings({"StringCaseLocaleUsage", "DefaultCharset"}) // That is the point.
    static String localised() {
      return "%s %d %d".formatted("TITLE".toLowerCase(), 12, "é".getBytes().length);
    }
  }
}
