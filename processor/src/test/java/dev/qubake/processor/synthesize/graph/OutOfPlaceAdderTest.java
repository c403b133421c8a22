package dev.qubake.processor.synthesize.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.circuit.Circuit;
import dev.qubake.processor.TestBuild;
import dev.qubake.simulate.Batch;
import java.util.Arrays;
import java.util.Random;
import java.util.function.LongBinaryOperator;
import org.junit.jupiter.api.Test;

class OutOfPlaceAdderTest {
  private static final int BITS = 24;
  private static final long MASK = (1L << BITS) - 1;
  private static final int INPUTS = 200;

  private static String method(String name, int outputs, String value) {
    return "@Oracle @Synthesis(ancillas = 0) static @Bits(%s) long %s".formatted(outputs, name)
        + "(@Bits(%s) long a, @Bits(%s) long b) { return %s; }\n".formatted(BITS, BITS, value);
  }

  @Test
  void sumsTakeTwoToffolisABitOnNoAncilla() {
    TestBuild build =
        TestBuild.members(
            method("withCarry", BITS + 1, "a + b")
                + method("difference", BITS, "a - b & 0xFFFFFF")
                + method("mean", BITS, "a + b >> 1")
                + method("inverted", BITS + 1, "a + b ^ 0x1A5A5A5"));
    check(build.circuit("withCarry"), (a, b) -> a + b);
    check(build.circuit("difference"), (a, b) -> (a - b) & MASK);
    check(build.circuit("mean"), (a, b) -> (a + b) >> 1);
    check(build.circuit("inverted"), (a, b) -> (a + b) ^ 0x1A5A5A5);
  }

  private static void check(Circuit circuit, LongBinaryOperator function) {
    Random random = new Random(1);
    long[] a = random.longs(INPUTS, 0, MASK + 1).toArray();
    long[] b = random.longs(INPUTS, 0, MASK + 1).toArray();
    long[] before = random.longs(INPUTS, 0, MASK + 1).toArray();
    a[0] = MASK;
    b[0] = 1;
    long[] after = new long[INPUTS];
    Arrays.setAll(after, i -> before[i] ^ function.applyAsLong(a[i], b[i]));

    Batch batch = Batch.of(circuit, INPUTS).set("a", a).set("b", b).set("result", before).run();

    assertThat(batch.get("result")).isEqualTo(after);
    assertThat(batch.get("a")).isEqualTo(a);
    assertThat(batch.get("b")).isEqualTo(b);
    assertThat(circuit.cleanAncillas()).isZero();
    assertThat(circuit.costs().toffoli()).isLessThanOrEqualTo(2 * BITS - 1);
  }
}
