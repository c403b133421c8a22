package dev.qubake.processor.bytecode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.MemberRef;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Signature;
import dev.qubake.processor.model.Tag;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LimitsTest {
  private static final Limits SMALL =
      Limits.DEFAULT
          .with(Limit.STEPS, 2_000_000)
          .with(Limit.ALLOCATION, 1 << 20)
          .with(Limit.RECURSION, 200);

  @Retention(RetentionPolicy.RUNTIME)
  @interface Passes {
    Limit value();
  }

  static Stream<Named<Method>> methods() {
    return Fixtures.cases(Runaway.class);
  }

  private static Refusal refusal(Limits limits, MemberRef method, Signature signature) {
    Refusal refusal =
        catchThrowableOfType(
            Refusal.class, () -> Fixtures.program(limits).tabulate(method, signature));
    assertThat(refusal.tag()).as(refusal.getMessage()).isEqualTo(Tag.LIMIT);
    return refusal;
  }

  @ParameterizedTest
  @MethodSource("methods")
  void runawayCodeIsStoppedAtItsLimit(Method method) {
    assertThat(refusal(SMALL, Fixtures.ref(method), Fixtures.NIBBLE_TO_INT))
        .hasMessageContaining("-A" + method.getAnnotation(Passes.class).value().option() + ".");
  }

  @Test
  void refusalNamesTheInputAndThePlace() {
    MemberRef method = Fixtures.method(Runaway.class, "loopsOnOneInput");
    assertThat(refusal(Limits.DEFAULT, method, Fixtures.NIBBLE_TO_INT))
        .hasMessageContaining("for x = 9, in LimitsTest.Runaway.loopsOnOneInput (LimitsTest.java:");
  }

  @Test
  void stepsAddUpOverInputs() {
    Signature wide = new Signature(List.of(Fixtures.bits("x", 16)), Fixtures.INT);
    Limits limits = Limits.DEFAULT.with(Limit.TOTAL_STEPS, 10_000);
    assertThat(refusal(limits, Fixtures.method(Modest.class, "depth"), wide))
        .hasMessageContaining(Limit.TOTAL_STEPS.option());
  }

  @Test
  void tooWideATableIsRefusedAtOnce() {
    Signature wide = new Signature(List.of(Fixtures.bits("x", 21)), Fixtures.INT);
    assertThat(refusal(Limits.DEFAULT, Fixtures.method(Modest.class, "depth"), wide))
        .hasMessageContaining(Limit.TABLE_BITS.option());
  }

  @Test
  void aCaughtExceptionGivesBackItsDepth() {
    MemberRef method = Fixtures.method(Modest.class, "catchesOften");
    assertThat(Fixtures.program(SMALL).tabulate(method, Fixtures.NIBBLE_TO_INT).word(3))
        .isEqualTo(30);
  }

  static final class Modest {
    private Modest() {}

    static int depth(int x) {
      return x == 0 ? 0 : 1 + depth(x - 1);
    }

    static int catchesOften(int x) {
      int caught = 0;
      for (int i = 0; i < 10 * x; i++) {
        try {
          fails(20);
        } catch (IllegalStateException e) {
          caught++;
        }
      }
      return caught;
    }

    private static void fails(int depth) {
      if (depth > 0) {
        fails(depth - 1);
      }
      throw new IllegalStateException();
    }
  }

  static final class Endless {
    static final int VALUE = Runaway.loopsOnOneInput(9);

    private Endless() {}
  }

  @SuppressWarnings({"InfiniteRecursion", "Finally", "finally", "ModifiedButNotUsed"})
  static final class Runaway {
    private Runaway() {}

    @Passes(Limit.STEPS)
    static int loopsOnOneInput(int x) {
      while (x == 9) {
        x |= 1;
      }
      return x;
    }

    @Passes(Limit.STEPS)
    static int swallowsEverything(int x) {
      try {
        return loopsOnOneInput(9);
      } finally {
        return x;
      }
    }

    @Passes(Limit.STEPS)
    static int loopsInAnInitialiser(int x) {
      return Endless.VALUE;
    }

    @Passes(Limit.STEPS)
    static int endlessRange(int x) {
      return (int) LongStream.range(0, Long.MAX_VALUE).sum();
    }

    @Passes(Limit.STEPS)
    static int endlessRandoms(int x) {
      return new Random(x).ints().sum();
    }

    @Passes(Limit.STEPS)
    static int sortsForEver(int x) {
      int[] values = new int[100_000];
      while (true) {
        Arrays.sort(values);
      }
    }

    @Passes(Limit.STEPS)
    static int searchesAGiantView(int x) {
      return Collections.frequency(Collections.nCopies(Integer.MAX_VALUE, x), 1);
    }

    @Passes(Limit.STEPS)
    static int giantPrime(int x) {
      return BigInteger.ONE.shiftLeft(100_000).nextProbablePrime().intValue();
    }

    @Passes(Limit.STEPS)
    static int giantRandomPrime(int x) {
      return BigInteger.probablePrime(200_000, new Random(1)).intValue();
    }

    @Passes(Limit.STEPS)
    @SuppressWarnings("JdkObsolete")
    static int walksALinkedList(int x) {
      List<Integer> list = new LinkedList<>(Collections.nCopies(10_000, x));
      return IntStream.range(0, 10_000).map(list::get).sum();
    }

    @Passes(Limit.ALLOCATION)
    static int giantScale(int x) {
      return BigDecimal.ONE.setScale(500_000_000).intValue();
    }

    @Passes(Limit.STEPS)
    static int backtracks(int x) {
      return "a".repeat(64).matches("(.*a){30}b") ? 1 : 0;
    }

    @Passes(Limit.STEPS)
    static int backtracksInAMatcher(int x) {
      return Pattern.compile("(.*a){30}b").matcher("a".repeat(64)).find() ? 1 : 0;
    }

    @Passes(Limit.RECURSION)
    static int recurses(int x) {
      return recurses(x + 1) + 1;
    }

    @Passes(Limit.RECURSION)
    static int catchesItsOverflow(int x) {
      try {
        return catchesItsOverflow(x);
      } catch (Error e) {
        return 0;
      }
    }

    @Passes(Limit.ALLOCATION)
    static int giantArray(int x) {
      return new long[Integer.MAX_VALUE - 8].length;
    }

    @Passes(Limit.ALLOCATION)
    static int giantGrid(int x) {
      return new int[60_000][60_000].length;
    }

    @Passes(Limit.ALLOCATION)
    static int giantCopy(int x) {
      return Arrays.copyOf(new long[1], 2_000_000_000).length;
    }

    @Passes(Limit.ALLOCATION)
    static int giantCapacity(int x) {
      return new ArrayList<>(2_000_000_000).size();
    }

    @Passes(Limit.ALLOCATION)
    static int giantString(int x) {
      return "ab".repeat(1_000_000_000).length();
    }

    @Passes(Limit.ALLOCATION)
    static int giantPower(int x) {
      return BigInteger.TEN.pow(500_000_000).intValue();
    }

    @Passes(Limit.ALLOCATION)
    static int giantBitSet(int x) {
      new BitSet().set(Integer.MAX_VALUE - 1);
      return x;
    }

    @Passes(Limit.ALLOCATION)
    static int growingList(int x) {
      List<Integer> list = new ArrayList<>();
      while (true) {
        list.add(x);
      }
    }

    @Passes(Limit.ALLOCATION)
    static int doublingString(int x) {
      String text = "a";
      while (true) {
        text += text;
      }
    }

    @Passes(Limit.ALLOCATION)
    static int collectedStream(int x) {
      return IntStream.iterate(x, i -> i).boxed().toList().size();
    }
  }
}
