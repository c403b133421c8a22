package dev.qubake.processor.logic.sat;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.LogicFunction;
import dev.qubake.processor.model.Limits;
import java.math.BigInteger;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SolverTest {
  @Test
  void agreesWithEvaluationOnRandomGraphs() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      Graph graph = new Graph(9, Limits.DEFAULT);
      int literal = Graph.TRUE;
      for (int i = 0; i < 40; i++) {
        int a = random.nextInt(2 * graph.size());
        int b = random.nextInt(2 * graph.size());
        int gate = random.nextBoolean() ? graph.and(a, b) : graph.xor(a, b);
        literal = i % 5 == 4 ? graph.and(literal, gate ^ 1) : literal;
      }
      if (Graph.isConstant(literal)) {
        continue;
      }
      LogicFunction function = new LogicFunction(graph, new int[] {literal});
      boolean expected =
          IntStream.range(0, 512)
              .anyMatch(x -> function.evaluate(BigInteger.valueOf(x)).testBit(0));
      Cone cone = new Cone(graph, literal, Integer.MAX_VALUE);
      for (Answer answer :
          new Answer[] {
            new Solver(graph).satisfy(literal),
            Enumeration.decide(cone),
            new ClauseSearch().decide(cone, 1000)
          }) {
        if (expected) {
          assertThat(function.evaluate(((Answer.Satisfiable) answer).input())).isOne();
        } else {
          assertThat(answer).isEqualTo(new Answer.Unsatisfiable());
        }
      }
    }
  }

  @Test
  void findsTheOnlyInput() {
    for (int width : new int[] {20, 200}) {
      Graph graph = new Graph(width, Limits.DEFAULT);
      BigInteger key = new BigInteger(width, new Random(2));
      int all = Graph.TRUE;
      for (int i = 0; i < width; i++) {
        all = graph.and(all, graph.input(i) ^ (key.testBit(i) ? 0 : 1));
      }
      assertThat(new Solver(graph).satisfy(all)).isEqualTo(new Answer.Satisfiable(key));
    }
  }

  @Test
  void givesUpOnAFixedPointWithoutStartingAThread() {
    LogicFunction cipher = speck(false, 22);
    int[] outputs = cipher.outputs();
    Graph graph = cipher.graph();
    int fixed =
        IntStream.range(0, 32)
            .map(i -> graph.xor(outputs[i], graph.input(i)) ^ 1)
            .reduce(1, graph::and);
    Solver solver = new Solver(graph);
    assertThat(solver.satisfy(fixed, 100)).isEqualTo(new Answer.Unknown());
    assertThat(solver.spent()).isBetween(100L, 400L);
    assertThat(Thread.getAllStackTraces().keySet()).noneMatch(t -> t.getName().startsWith("Timer"));
  }

  @Test
  void provesSpeckInverted() {
    assertThat(Equivalence.findNotInverted(speck(false, 22), speck(true, 22)))
        .isEqualTo(new Answer.Unsatisfiable());
  }

  @Test
  void showsWhereAnInverseIsWrong() {
    LogicFunction forward = speck(false, 4);
    LogicFunction wrong = speck(true, 3);
    BigInteger x = ((Answer.Satisfiable) Equivalence.findNotInverted(forward, wrong)).input();
    assertThat(wrong.evaluate(forward.evaluate(x))).isNotEqualTo(x);
  }

  @Test
  void findsADifferenceOnOneInput() {
    LogicFunction first = speck(false, 5);
    LogicFunction second = speck(false, 5);
    assertThat(Equivalence.findDifference(first, second)).isEqualTo(new Answer.Unsatisfiable());
    Graph graph = second.graph();
    int[] outputs = second.outputs();
    int key = IntStream.range(0, 32).map(i -> graph.input(i) ^ (i & 1)).reduce(1, graph::and);
    outputs[3] = graph.xor(outputs[3], key);
    assertThat(Equivalence.findDifference(first, new LogicFunction(graph, outputs)))
        .isEqualTo(new Answer.Satisfiable(BigInteger.valueOf(0x55555555)));
  }

  /** Builds Speck32's rounds, with arbitrary round keys. */
  private static LogicFunction speck(boolean decrypt, int rounds) {
    Graph graph = new Graph(32, Limits.DEFAULT);
    int[] x = IntStream.range(16, 32).map(graph::input).toArray();
    int[] y = IntStream.range(0, 16).map(graph::input).toArray();
    for (int i = 0; i < rounds; i++) {
      int seed = 40503 * (decrypt ? rounds - i : i + 1);
      int[] key = IntStream.range(0, 16).map(bit -> (seed >> bit) & 1).toArray();
      if (decrypt) {
        y = rotateRight(xor(graph, x, y), 2);
        x = rotateRight(add(graph, xor(graph, x, key), y, 1), 9);
      } else {
        x = xor(graph, add(graph, rotateRight(x, 7), y, 0), key);
        y = xor(graph, rotateRight(y, 14), x);
      }
    }
    return new LogicFunction(graph, IntStream.concat(IntStream.of(y), IntStream.of(x)).toArray());
  }

  private static int[] rotateRight(int[] word, int distance) {
    return IntStream.range(0, 16).map(i -> word[(i + distance) % 16]).toArray();
  }

  private static int[] xor(Graph graph, int[] a, int[] b) {
    return IntStream.range(0, 16).map(i -> graph.xor(a[i], b[i])).toArray();
  }

  private static int[] add(Graph graph, int[] a, int[] b, int negate) {
    int[] sum = new int[16];
    int carry = negate;
    for (int i = 0; i < 16; i++) {
      int differ = graph.xor(a[i], b[i] ^ negate);
      sum[i] = graph.xor(differ, carry);
      carry = graph.choose(differ, carry, a[i]);
    }
    return sum;
  }
}
