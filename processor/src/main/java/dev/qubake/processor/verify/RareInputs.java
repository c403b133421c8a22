package dev.qubake.processor.verify;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.LogicFunction;
import dev.qubake.processor.logic.sat.Answer;
import dev.qubake.processor.logic.sat.Solver;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Finds by SAT the inputs that plain ones miss: those that give each output bit both values, that
 * make each gate fire, and that leave it one control short of firing.
 */
final class RareInputs {
  private static final int MOST_FOUND = 1024;

  /** Simulating this many nodes on a word is charged like one conflict of the solver. */
  private static final int NODES_PER_CONFLICT = 10_000;

  private static final int MOST_PLAIN_WORDS = 32;

  private final Graph graph;
  private final int inputBits;
  private final int[] outputGoals;
  private final List<Integer> goals = new ArrayList<>();
  private final List<BigInteger> found = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(1);
  private boolean outputsVary = true;

  /** Sets the goals: literals of a graph whose first inputs are the function's. */
  RareInputs(Graph graph, int inputBits, int[] outputs, List<int[]> conjunctions) {
    this.graph = graph;
    this.inputBits = inputBits;
    outputGoals = new int[2 * outputs.length];
    for (int i = 0; i < outputGoals.length; i++) {
      outputGoals[i] = outputs[i / 2] ^ (i % 2);
      goals.add(outputGoals[i]);
    }
    for (int[] controls : conjunctions) {
      int[] later = new int[controls.length + 1];
      later[controls.length] = Graph.TRUE;
      for (int k = controls.length - 1; k >= 0; k--) {
        later[k] = graph.and(controls[k], later[k + 1]);
      }
      goals.add(later[0]);
      int earlier = Graph.TRUE;
      for (int k = 0; k < controls.length; k++) {
        goals.add(graph.and(graph.and(earlier, later[k + 1]), Graph.not(controls[k])));
        earlier = graph.and(earlier, controls[k]);
      }
    }
    goals.removeIf(goal -> goal == Graph.FALSE);
  }

  /** Drops the goals that some inputs meet, and tells whether any is left. */
  boolean remainAfter(List<BigInteger> inputs) {
    long[][] rows =
        Cases.slice(inputs.subList(0, Math.min(inputs.size(), 64 * MOST_PLAIN_WORDS)), inputBits);
    for (int word = 0; word < rows[0].length && !goals.isEmpty(); word++) {
      long[] values = new long[graph.inputs()];
      for (int i = 0; i < values.length; i++) {
        values[i] = i < inputBits ? rows[i][word] : random.nextLong();
      }
      long[] met =
          new LogicFunction(graph, goals.stream().mapToInt(i -> i).toArray()).evaluate(values);
      int kept = 0;
      for (int i = 0; i < met.length; i++) {
        if (met[i] == 0) {
          goals.set(kept++, goals.get(i));
        }
      }
      goals.subList(kept, goals.size()).clear();
    }
    return !goals.isEmpty();
  }

  /** Spends up to half of some conflicts on the outputs, and a quarter on the gates. */
  List<BigInteger> search(long conflicts) {
    Solver solver = new Solver(graph);
    for (int goal : outputGoals) {
      if (goals.remove((Integer) goal)) {
        long left = conflicts / 2 - spent(solver);
        outputsVary &= left > 0 && ask(solver, goal, left);
      }
    }
    long end = spent(solver) + conflicts / 4;
    while (!goals.isEmpty() && spent(solver) < end && found.size() < MOST_FOUND) {
      ask(solver, goals.remove(0), conflicts / 16);
    }
    return found;
  }

  /** Tells whether each output bit was seen with both values, or proved to have only one. */
  boolean outputsVary() {
    return outputsVary;
  }

  private long spent(Solver solver) {
    return solver.spent() + (long) found.size() * graph.size() / NODES_PER_CONFLICT;
  }

  private boolean ask(Solver solver, int goal, long conflicts) {
    Answer answer = solver.satisfy(goal, conflicts);
    if (answer instanceof Answer.Satisfiable witness) {
      BigInteger input = Inputs.lowBits(witness.input(), inputBits);
      found.add(input);
      remainAfter(List.of(input));
    }
    return !(answer instanceof Answer.Unknown);
  }
}
