package dev.qubake.processor.logic.lookup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.LogicFunction;
import dev.qubake.processor.model.Limits;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class LookupsTest {
  private final Random random = new Random(1);

  @Test
  void affineTablesAreFreeAtAnyLength() {
    assertThat(ands(256, 8, x -> x ^ x >> 1 ^ 0x55)).isZero();
    assertThat(ands(100, 12, x -> x ^ x << 3 ^ 9)).isZero();
    assertThat(ands(1, 64, x -> -7)).isZero();
  }

  @Test
  void smallSboxesReachTheirMultiplicativeComplexity() {
    assertThat(ands(16, 4, x -> 0xC56B90AD3EF84712L >>> (60 - 4 * x))).isEqualTo(4);
    assertThat(ands(16, 4, x -> 0x1A4C6F392DB7508EL >>> (60 - 4 * x))).isEqualTo(4);
    assertThat(ands(32, 5, x -> x ^ (~((33 * x) >> 1) & ((33 * x) >> 2)))).isEqualTo(5);
  }

  @Test
  void denseTablesCostAboutTheSquareRootOfTheirSize() {
    assertThat(ands(256, 8, x -> random.nextLong())).isLessThanOrEqualTo(62);
    assertThat(ands(64, 4, x -> random.nextLong())).isLessThanOrEqualTo(20);
    assertThat(ands(4096, 12, x -> random.nextLong())).isLessThanOrEqualTo(338);
  }

  @Test
  void structureIsFound() {
    assertThat(ands(1024, 1, x -> Long.bitCount(x & x >> 1))).isEqualTo(5);
    assertThat(ands(4096, 1, x -> x < 2731 ? 1 : 0)).isLessThanOrEqualTo(11);
    assertThat(ands(4096, 7, x -> (x & 63) + (x >> 6))).isLessThanOrEqualTo(12);
    assertThat(ands(4096, 2, x -> x % 3)).isLessThanOrEqualTo(22);
  }

  @Test
  void sparseTablesCostOneAndForEachException() {
    assertThat(ands(4000, 8, x -> x % 200 == 77 ? random.nextLong() : -1))
        .isLessThanOrEqualTo(20 + 12 + 8);
  }

  @Test
  void indicesMayHoldConstantsAndRepeats() {
    for (int trial = 0; trial < 200; trial++) {
      Graph graph = new Graph(6, Limits.DEFAULT);
      int[] index = random.ints(random.nextInt(10), 0, 14).toArray();
      long[] values = random.longs(random.nextInt(1 << random.nextInt(10))).toArray();
      checked(graph, index, values, 1 + random.nextInt(trial % 2 == 0 ? 3 : 64));
    }
  }

  private static int ands(int rows, int width, LongUnaryOperator function) {
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(rows - 1);
    Graph graph = new Graph(bits, Limits.DEFAULT);
    int[] index = IntStream.range(0, bits).map(graph::input).toArray();
    return checked(graph, index, LongStream.range(0, rows).map(function).toArray(), width).ands();
  }

  private static LogicFunction checked(Graph graph, int[] index, long[] values, int width) {
    LogicFunction read = new LogicFunction(graph, new Lookups(graph).read(index, values, width));
    for (int first = 0; first < 1 << graph.inputs(); first += Long.SIZE) {
      long[] inputs = new long[graph.inputs()];
      for (int lane = 0; lane < Long.SIZE; lane++) {
        for (int bit = 0; bit < inputs.length; bit++) {
          inputs[bit] |= (long) ((first + lane) >> bit & 1) << lane;
        }
      }
      long[] positions = new LogicFunction(graph, index).evaluate(inputs);
      long[] results = read.evaluate(inputs);
      for (int lane = 0; lane < Long.SIZE; lane++) {
        int position = (int) lane(positions, lane);
        if (position < values.length) {
          assertThat(lane(results, lane)).isEqualTo(values[position] & -1L >>> -width);
        }
      }
    }
    return read;
  }

  private static long lane(long[] words, int lane) {
    return IntStream.range(0, words.length).mapToLong(i -> (words[i] >>> lane & 1) << i).sum();
  }
}
