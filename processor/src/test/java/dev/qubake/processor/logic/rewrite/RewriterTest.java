package dev.qubake.processor.logic.rewrite;

import static dev.qubake.processor.logic.Graph.not;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.LogicFunction;
import dev.qubake.processor.logic.RandomFunctions;
import dev.qubake.processor.logic.Words;
import dev.qubake.processor.model.Limits;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RewriterTest {
  private final Graph graph = new Graph(96, Limits.DEFAULT);
  private final Words words = new Words(graph);
  private final int[] x = words.input(0, 32);
  private final int[] y = words.input(32, 32);
  private final int[] z = words.input(64, 32);

  @Test
  void everyPassKeepsRandomFunctionsAndNeverAddsAnds() {
    Random random = new Random(1);
    int before = 0;
    int after = 0;
    for (int trial = 0; trial < 300; trial++) {
      LogicFunction function =
          trial % 2 == 0
              ? RandomFunctions.gates(random, 2 + random.nextInt(20), 150, 6)
              : RandomFunctions.program(random, 3 + random.nextInt(8), 10, trial % 4 == 1);
      LogicFunction reduced = Rewriter.reduceAnds(Rewriter.mergeSums(function));
      assertEqual(reduced, function);
      assertEqual(Rewriter.reduceAndsBetweenSums(function), function);
      assertEqual(Rewriter.reduceDepth(function), function);
      assertEqual(Rewriter.mergeSums(reduced), function);
      assertThat(reduced.ands()).isLessThanOrEqualTo(function.ands());
      before += function.ands();
      after += reduced.ands();
    }
    assertThat(after).isLessThan(before * 9 / 10);
  }

  @Test
  void chooseCostsOneAndABitHoweverSpelled() {
    int[] notX = Words.not(x);
    for (int[] spelling :
        List.of(
            words.xor(words.and(x, y), words.and(notX, z)),
            words.or(words.and(x, y), words.and(notX, z)),
            words.and(words.or(notX, y), words.or(x, z)),
            words.or(words.or(words.and(x, y), words.and(y, z)), words.and(notX, z)))) {
      assertThat(optimised(spelling)).isEqualTo(32);
    }
  }

  @Test
  void majorityCostsOneAndABitHoweverSpelled() {
    int[] xy = words.and(x, y);
    for (int[] spelling :
        List.of(
            words.xor(words.xor(xy, words.and(x, z)), words.and(y, z)),
            words.or(words.or(xy, words.and(x, z)), words.and(y, z)),
            words.or(xy, words.and(z, words.or(x, y))),
            words.xor(xy, words.and(z, words.xor(x, y))),
            words.and(words.and(words.or(x, y), words.or(x, z)), words.or(y, z)))) {
      assertThat(optimised(spelling)).isEqualTo(32);
    }
  }

  @Test
  void everyFunctionOfThreeBitsCostsAtMostTwoAnds() {
    for (int table = 0; table < 256; table++) {
      int sum = Graph.FALSE;
      for (int row = 0; row < 8; row++) {
        int[] minterm = {x[0] ^ (row & 1), y[0] ^ ((row >> 1) & 1), z[0] ^ (row >> 2)};
        sum = ((table >> row) & 1) == 0 ? sum : graph.or(sum, words.all(minterm));
      }
      assertThat(optimised(new int[] {sum})).as("table %s", table).isLessThanOrEqualTo(2);
    }
  }

  @Test
  void productsOfEqualParitiesShareOneAnd() {
    int forwards = Graph.FALSE;
    int backwards = Graph.FALSE;
    for (int i = 0; i < 32; i++) {
      forwards = graph.xor(forwards, x[i]);
      backwards = graph.xor(backwards, x[31 - i]);
    }
    int[] products = {graph.and(forwards, y[0]), graph.or(not(backwards), y[0])};
    assertThat(optimised(products)).isEqualTo(1);
  }

  @Test
  void aNarrowFunctionLosesLogicThatIsConstant() {
    Words narrow = new Words(new Graph(12, Limits.DEFAULT));
    int[] a = narrow.input(0, 6);
    int[] b = narrow.input(6, 6);
    int[] both = {narrow.graph().and(narrow.lessThan(a, b), narrow.equal(a, b))};
    assertThat(Rewriter.reduceAnds(new LogicFunction(narrow.graph(), both)).ands()).isZero();
  }

  @Test
  void constantsInAChainOfSumsFoldIntoOne() {
    int[] sum = words.add(words.add(x, Words.constant(77, 32)), y);
    assertThat(optimised(words.subtract(sum, Words.constant(77, 32)))).isEqualTo(31);
  }

  @Test
  void aLoopThatCountsCostsAsMuchAsBitCount() {
    int[] count = new int[32];
    for (int bit : x) {
      count = words.choose(bit, words.add(count, Words.constant(1, 32)), count);
    }
    assertThat(optimised(count)).isEqualTo(31);
  }

  private int optimised(int[] outputs) {
    LogicFunction function = new LogicFunction(graph, outputs);
    LogicFunction reduced = Rewriter.reduceAnds(Rewriter.mergeSums(function));
    assertEqual(reduced, function);
    return reduced.ands();
  }

  private static void assertEqual(LogicFunction actual, LogicFunction expected) {
    Random random = new Random(2);
    for (int round = 0; round < 8; round++) {
      long[] inputs = random.longs(expected.graph().inputs()).toArray();
      assertThat(actual.evaluate(inputs)).isEqualTo(expected.evaluate(inputs));
    }
  }
}
