package dev.qubake.processor;

import static dev.qubake.processor.ConstantsTest.images;
import static dev.qubake.processor.ConstantsTest.negated;
import static dev.qubake.processor.ConstantsTest.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Constants that are no literals: their initialisers run at build time. */
class ArrayConstantsTest {
  private static final TestBuild BUILD =
      TestBuild.members(
          """
          @Transposition(qubits = 40) static final long[] PAIR = {3, 1L << 39};
          @Transposition(qubits = 32) static final int[] PATTERNS = {-1, 0x80000000};
          @Transposition static final String[] TEXTS = {"|01>", "1 0"};
          @Transposition static final String COMPUTED = "0".repeat(2) + " <-> 11";
          @Permutation static final int[] SBOX =
              {0xC, 5, 6, 0xB, 9, 0, 0xA, 0xD, 3, 0xE, 0xF, 8, 4, 7, 1, 2};
          @Permutation private static final byte[] BYTES = shifted();
          @PhaseOracle(qubits = 4) static final char[] SOME = {3, 12};
          @Oracle(qubits = 3) static final int[] EMPTY = {};
          @PhaseOracle(qubits = 100) static final BigInteger[] HUGE = {BigInteger.ONE.shiftLeft(99)};

          private static byte[] shifted() {
            byte[] table = new byte[256];
            for (int i = 0; i < 256; i++) {
              table[i] = (byte) (i ^ 0x81);
            }
            return table;
          }
          """);

  @Test
  void pairsAreExchanged() {
    assertThat(run(BUILD.circuit("pair"), BigInteger.valueOf(3)).index()).isEqualTo(1L << 39);
    assertThat(images(BUILD.circuit("texts"))).containsExactly(0, 2, 1, 3);
    assertThat(images(BUILD.circuit("computed"))).containsExactly(3, 1, 2, 0);
  }

  @Test
  void negativeElementsOfTheFullWidthAreBitPatterns() {
    assertThat(run(BUILD.circuit("patterns"), BigInteger.valueOf(0xffffffffL)).index())
        .isEqualTo(1L << 31);
    assertThat(images(BUILD.circuit("bytes")))
        .containsExactly(LongStream.range(0, 256).map(x -> x ^ 0x81).toArray());
  }

  @Test
  void tablesMapIndexToElement() {
    assertThat(images(BUILD.circuit("sbox")))
        .containsExactly(0xC, 5, 6, 0xB, 9, 0, 0xA, 0xD, 3, 0xE, 0xF, 8, 4, 7, 1, 2);
  }

  @Test
  void setsAreMarked() {
    assertThat(negated(BUILD.circuit("somePhase"))).containsExactly(3, 12);
    assertThat(BUILD.circuit("empty").gates()).isEmpty();
    assertThat(run(BUILD.circuit("hugePhase"), BigInteger.ONE.shiftLeft(99)).phase()).isNotZero();
    assertThat(run(BUILD.circuit("hugePhase"), BigInteger.ONE.shiftLeft(98)).phase()).isZero();
  }
}
