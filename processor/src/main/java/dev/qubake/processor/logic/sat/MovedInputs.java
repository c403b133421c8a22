package dev.qubake.processor.logic.sat;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.LogicFunction;
import dev.qubake.processor.logic.Words;
import dev.qubake.processor.model.Limit;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Lists the inputs that a permutation moves, where it moves only a few. */
public final class MovedInputs {
  private static final int MOST_INPUTS = 64;
  private static final int MOST_NODES = 20_000;
  private static final long CONFLICTS = 4_000;

  private MovedInputs() {}

  /** Returns all inputs that differ from their image, or null if they are many or hard to find. */
  public static @Nullable List<BigInteger> of(LogicFunction permutation) {
    Graph graph = permutation.graph();
    int bits = graph.inputs();
    // The questions add nodes to the graph, about two a bit for each input found.
    long nodes = graph.size() + 2L * (MOST_INPUTS + 2) * (bits + 1);
    if (graph.size() > MOST_NODES
        || nodes > graph.limits().get(Limit.NODES)
        || movesSample(permutation)) {
      return null;
    }
    Words words = new Words(graph);
    int[] input = words.input(0, bits);
    int another = Graph.not(words.equal(input, permutation.outputs()));
    Solver solver = new Solver(graph);
    List<BigInteger> moved = new ArrayList<>();
    while (moved.size() <= MOST_INPUTS && solver.spent() < CONFLICTS) {
      Answer answer = solver.satisfy(another, CONFLICTS - solver.spent());
      if (!(answer instanceof Answer.Satisfiable found)) {
        return answer instanceof Answer.Unsatisfiable ? moved : null;
      }
      moved.add(found.input());
      another =
          graph.and(another, Graph.not(words.equal(input, Words.constant(found.input(), bits))));
    }
    return null;
  }

  /** Most permutations move nearly every input, which a few random ones show at no cost. */
  private static boolean movesSample(LogicFunction permutation) {
    long[] inputs = new Random(1).longs(permutation.graph().inputs()).toArray();
    return !Arrays.equals(inputs, permutation.evaluate(inputs));
  }
}
