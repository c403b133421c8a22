package dev.qubake.processor.logic.sat;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.model.Limit;
import java.math.BigInteger;
import java.util.Optional;

/**
 * Finds inputs that make a graph's literals true. It tries seeded samples, then enumeration or
 * Sat4j on the literal's cone. The graph may grow between questions, and answers are reproducible.
 */
public final class Solver {
  /** Enumeration does about this many word operations while Sat4j resolves one conflict. */
  private static final long WORDS_PER_CONFLICT = 400_000;

  /** Sat4j takes in about this many gates while it resolves one conflict. */
  private static final long GATES_PER_CONFLICT = 50;

  /** Enumeration that costs fewer conflicts than this is not worth avoiding. */
  private static final long CHEAP_ENUMERATION = 500;

  private static final int[] WINDOWS = {16, 128, 1024};
  private static final long CONFLICTS_PER_WINDOW = 300;

  private final Graph graph;
  private final Samples samples;
  private long spent;

  public Solver(Graph graph) {
    this.graph = graph;
    this.samples = new Samples(graph);
  }

  /** Decides a literal within the graph's {@link Limit#CONFLICTS}. */
  public Answer satisfy(int literal) {
    return satisfy(literal, graph.limits().get(Limit.CONFLICTS));
  }

  /** Decides a literal with the work of about the given number of conflicts. */
  public Answer satisfy(int literal, long conflicts) {
    if (literal == Graph.FALSE) {
      return new Answer.Unsatisfiable();
    }
    Optional<BigInteger> sampled = samples.witness(literal);
    if (sampled.isPresent()) {
      return new Answer.Satisfiable(sampled.get());
    }
    // A cone too large to load within the budget is cut short, and may still give a proof.
    int mostGates = (int) Math.min(Integer.MAX_VALUE, (conflicts + 1) * GATES_PER_CONFLICT);
    Answer answer = decide(new Cone(graph, literal, mostGates), conflicts);
    if (answer instanceof Answer.Satisfiable found) {
      samples.learn(found.input());
    }
    return answer;
  }

  /**
   * Tells whether a sample makes the literal true. This is nearly free, and false proves nothing.
   */
  public boolean isWitnessed(int literal) {
    return samples.satisfies(literal);
  }

  /** Tries to prove a literal false from the gates just below it, however large its cone is. */
  public boolean refutesLocally(int literal) {
    if (literal == Graph.FALSE || samples.satisfies(literal)) {
      return literal == Graph.FALSE;
    }
    for (int gates : WINDOWS) {
      Cone cone = new Cone(graph, literal, gates);
      long conflicts = Math.min(CONFLICTS_PER_WINDOW, graph.limits().get(Limit.CONFLICTS));
      Answer answer = decide(cone, Math.min(conflicts, gates));
      if (answer instanceof Answer.Satisfiable found) {
        samples.learn(found.input());
      }
      if (cone.isWhole() || answer instanceof Answer.Unsatisfiable) {
        return answer instanceof Answer.Unsatisfiable;
      }
    }
    return false;
  }

  /** Returns the work done so far, in conflicts, for callers that budget many questions. */
  public long spent() {
    return spent;
  }

  Samples samples() {
    return samples;
  }

  private Answer decide(Cone cone, long conflicts) {
    spent += 1 + cone.gates() / GATES_PER_CONFLICT;
    long enumeration = Enumeration.cost(cone) / WORDS_PER_CONFLICT;
    boolean canEnumerate = enumeration <= (cone.isWhole() ? conflicts : 0);
    if (!canEnumerate || enumeration > CHEAP_ENUMERATION) {
      ClauseSearch search = new ClauseSearch();
      Answer answer = search.decide(cone, canEnumerate ? enumeration / 8 : conflicts);
      spent += search.spent();
      if (!canEnumerate || !(answer instanceof Answer.Unknown)) {
        return answer;
      }
    }
    Answer answer = Enumeration.decide(cone);
    spent += answer instanceof Answer.Unsatisfiable ? enumeration : enumeration / 2;
    return answer;
  }
}
