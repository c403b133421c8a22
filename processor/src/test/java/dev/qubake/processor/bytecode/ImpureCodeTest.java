package dev.qubake.processor.bytecode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.common.base.Stopwatch;
import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import java.io.File;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Method;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ImpureCodeTest {
  @Retention(RetentionPolicy.RUNTIME)
  @interface Says {
    String value();
  }

  static Stream<Named<Method>> visibleInTheCode() {
    return Fixtures.cases(Visible.class);
  }

  static Stream<Named<Method>> visibleWhenRun() {
    return Fixtures.cases(Hidden.class);
  }

  @ParameterizedTest
  @MethodSource("visibleInTheCode")
  void isRefusedWithoutRunning(Method method) {
    assertSays(method, () -> Fixtures.program().checkPure(Fixtures.ref(method)));
  }

  @ParameterizedTest
  @MethodSource("visibleWhenRun")
  void isStoppedWhileRunning(Method method) {
    assertSays(
        method, () -> Fixtures.program().tabulate(Fixtures.ref(method), Fixtures.NIBBLE_TO_INT));
  }

  private static void assertSays(Method method, Runnable action) {
    Refusal refusal = catchThrowableOfType(Refusal.class, action::run);
    assertThat(refusal).hasMessageContaining(method.getAnnotation(Says.class).value());
    assertThat(refusal.tag()).isEqualTo(Tag.IMPURE);
  }

  @Test
  void messageGivesTheCallChainWithLines() {
    Refusal refusal =
        catchThrowableOfType(
            Refusal.class,
            () -> Fixtures.program().checkPure(Fixtures.method(Visible.class, "throughHelper")));
    assertThat(refusal.getMessage())
        .matches(
            "The code calls System.nanoTime, which reads the clock, in"
                + " ImpureCodeTest.Visible.throughHelper \\(ImpureCodeTest.java:\\d+\\) ->"
                + " ImpureCodeTest.Visible.clock \\(ImpureCodeTest.java:\\d+\\). Use .*");
  }

  enum Suit {
    CLUBS,
    HEARTS
  }

  record Card(Suit suit) {}

  static final class Box {
    int value;
  }

  static final class State {
    static final int[] TABLE = new int[16];
    static final Integer[] BOXED = {1, 2};
    static final long[][] GRID = new long[2][2];
    static final Box BOX = new Box();
    static final Map<Integer, Integer> MEMO = new HashMap<>();
    static final List<Integer> LIST = new ArrayList<>(List.of(1, 2, 3));
    static final Random RANDOM = new Random(1);
    static final long STARTED = System.nanoTime();
    static final Supplier<int[]> LAZY = Suppliers.memoize(() -> new int[1]);
    static int counter;

    private State() {}
  }

  static final class Noisy implements IntUnaryOperator {
    @Override
    public int applyAsInt(int x) {
      System.err.println(x);
      return x;
    }
  }

  /** None of these is ever run. */
  @SuppressWarnings("SystemExitOutsideMain")
  static final class Visible {
    private Visible() {}

    @Says("uses System.out, which does input or output")
    static void prints() {
      System.out.println();
    }

    @Says("calls File.createTempFile, which does input or output")
    static File files() throws IOException {
      return File.createTempFile("qubake", null);
    }

    @Says("InetAddress.getLoopbackAddress, which does input or output")
    static ServerSocket sockets() throws IOException {
      return new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    }

    @Says("calls System.exit, which controls the JVM")
    static void exits(int x) {
      if (x == 123_456) {
        System.exit(1);
      }
    }

    @Says("calls new Thread, which uses threads")
    static void threads() {
      new Thread(() -> {}).start();
    }

    @Says("IntStream.parallel, which uses threads")
    static int parallel() {
      return IntStream.range(0, 9).parallel().sum();
    }

    @Says("Class.forName, which uses reflection")
    static Object reflects() throws ClassNotFoundException {
      return Class.forName("java.lang.String");
    }

    @Says("Math.random, which is random")
    static double random() {
      return Math.random();
    }

    @Says("new Random, which is random")
    static int unseeded() {
      return new Random().nextInt();
    }

    @Says("new SecureRandom, which is random")
    static Random secure() {
      return new SecureRandom(new byte[1]);
    }

    @Says("System.getProperty, which depends on the machine")
    static String property() {
      return System.getProperty("user.dir");
    }

    @Says("System.identityHashCode")
    static int identity(Object object) {
      return System.identityHashCode(object);
    }

    @Says("reads the clock")
    static long throughHelper() {
      return clock();
    }

    @Says("reads the clock")
    static LongSupplier throughMethodReference() {
      return System::currentTimeMillis;
    }

    @Says("Noisy.applyAsInt")
    static int throughCallback() {
      return IntStream.range(0, 2).map(new Noisy()).sum();
    }

    @Says("reads ImpureCodeTest.State.STARTED, whose initialiser calls System.nanoTime")
    static long throughConstant() {
      return State.STARTED;
    }

    @Says("reads ImpureCodeTest.State.counter, which is not final")
    static int readsVariable() {
      return State.counter;
    }

    @Says("changes ImpureCodeTest.State.counter")
    static void writesVariable() {
      State.counter = 1;
    }

    @Says("which is native code")
    static int callsNative() {
      return linked();
    }

    private static native int linked();

    private static long clock() {
      return System.nanoTime();
    }
  }

  @SuppressWarnings({"ArrayHashCode", "ArrayToString"})
  static final class Hidden {
    private Hidden() {}

    @Says("changes ImpureCodeTest.State.TABLE, which is shared state, in")
    static int alias(int x) {
      int[] alias = State.TABLE;
      return x == 11 ? ++alias[0] : 0;
    }

    @Says("for x = 11")
    static int caught(int x) {
      try {
        return alias(x);
      } catch (Throwable e) {
        return 0;
      }
    }

    @Says("changes ImpureCodeTest.State.GRID")
    static int row(int x) {
      long[] row = State.GRID[1];
      row[0] ^= x;
      return 0;
    }

    @Says("changes ImpureCodeTest.State.BOX")
    static int field(int x) {
      return State.BOX.value += x;
    }

    @Says("changes ImpureCodeTest.State.TABLE")
    static int filledByTheJdk(int x) {
      Arrays.fill(State.TABLE, x);
      return 0;
    }

    @Says("changes ImpureCodeTest.State.TABLE")
    static int reversedByALibrary(int x) {
      Ints.reverse(State.TABLE);
      return 0;
    }

    @Says("changes ImpureCodeTest.State.BOXED")
    static int changedThroughAView(int x) {
      return x == 13 ? Arrays.asList(State.BOXED).set(0, x) : 0;
    }

    @Says("changes ImpureCodeTest.State.MEMO")
    static int memoised(int x) {
      return State.MEMO.computeIfAbsent(x, key -> key);
    }

    @Says("changes ImpureCodeTest.State.LIST")
    static int methodReference(int x) {
      IntStream.of(x).forEach(State.LIST::add);
      return 0;
    }

    @Says("changes ImpureCodeTest.State.RANDOM")
    static int sharedRandom(int x) {
      return State.RANDOM.nextInt();
    }

    @Says("changes ImpureCodeTest.State.LAZY")
    static int lazyTable(int x) {
      return ++State.LAZY.get()[0];
    }

    @Says("hash code of an array")
    static int arrayHash(int x) {
      return new int[x].hashCode();
    }

    @Says("hash code of a ImpureCodeTest.Suit")
    static int enumHash(int x) {
      return Objects.hash(x, Suit.CLUBS);
    }

    @Says("hash code of a ImpureCodeTest.Card")
    static int recordHash(int x) {
      return new Card(Suit.CLUBS).hashCode();
    }

    @Says("text of an array")
    static int arrayText(int x) {
      return ("" + new int[x]).length();
    }

    @Says("order changes from run to run")
    static int saltedOrder(int x) {
      return new ArrayList<>(Set.of(1, 2, 3)).get(x % 3);
    }

    @Says("order changes from run to run")
    static int tieInSaltedOrder(int x) {
      return Collections.max(Set.of(1, 2, 3), (a, b) -> a % 2 - b % 2);
    }

    @Says("order changes from run to run")
    static int formattedSaltedOrder(int x) {
      return String.format("%s", List.of(Set.of(1, 2, 3))).charAt(2);
    }

    @Says("identity hash code")
    static int nestedArrayText(int x) {
      return Arrays.toString(new Object[] {new Object()}).length();
    }

    @Says("order changes from run to run")
    static int identityOrder(int x) {
      return new HashSet<>(List.of(Suit.values())).iterator().next().ordinal();
    }

    @Says("System.nanoTime, which reads the clock")
    static int insideALibrary(int x) {
      return Stopwatch.createStarted().isRunning() ? 1 : 0;
    }
  }
}
