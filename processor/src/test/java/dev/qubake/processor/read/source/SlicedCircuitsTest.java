package dev.qubake.processor.read.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.processor.TestBuild;
import dev.qubake.processor.model.Tag;
import org.junit.jupiter.api.Test;

/** Slices on their whole way to a circuit. */
class SlicedCircuitsTest {
  private static final String CLEAN =
      """
      static final int[] T = {3, 0, 1, 2};
      @Oracle static @Bits(2) int f(@Bits(2) int x) { return T[x]; }""";

  @Test
  void aTangledFileGivesTheCircuitOfACleanOne() {
    String tangled =
        """
        static final Circuit EAGER = PuzzleCircuits.f();
        static final int[] \\u0054 = new int[4], UNUSED = {EAGER.hashCode()};
        static { for (int i = 0; i < 4; i++) { T[i] = i; } }
        static final int ROTATED = Größe.rotate(T);
        static { System.out.println(Arrays.toString(T)); }
        static final Circuit DIRECT = Transpositions.permutation(T, Settings.DEFAULT);
        interface Größe {
        \tstatic int rotate(int[] values) { Arrays.setAll(values, i -> i + 3 & 3); return 1; }
        }
        @Oracle static @Bits(2) int f(@Bits(2) int x) { return T[x]; }"""
            .replace("\n", "\r\n");
    assertThat(TestBuild.members(tangled).source()).isEqualTo(TestBuild.members(CLEAN).source());
  }

  @Test
  void aTableThatIsChangedLaterIsRefusedOnTheMember() {
    TestBuild build =
        TestBuild.members(
            """
            @Permutation static final int[] T = {3, 0, 1, 2};
            static void shuffle() { Arrays.sort(T); }""");
    assertThat(build.error(Tag.IMPURE, 1)).contains("Puzzle.shuffle (Puzzle.java:2) changes");
  }
}
