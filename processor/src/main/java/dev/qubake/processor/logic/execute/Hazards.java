package dev.qubake.processor.logic.execute;

import static dev.qubake.processor.logic.Graph.FALSE;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.Words;
import dev.qubake.processor.logic.sat.Answer;
import dev.qubake.processor.logic.sat.Solver;
import dev.qubake.processor.model.Evaluator;
import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Signature;
import dev.qubake.processor.model.Tag;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The conditions under which the method fails, each to be proved impossible or shown by an input.
 */
final class Hazards {
  private static final long QUICK_CONFLICTS = 200;
  private static final int PLACES_SHOWN = 5;

  private final Graph graph;
  private final Solver solver;
  private final Evaluator evaluator;
  private final Signature signature;
  private final Map<Integer, String> events = new LinkedHashMap<>();

  Hazards(Graph graph, Solver solver, Evaluator evaluator, Signature signature) {
    this.graph = graph;
    this.solver = solver;
    this.evaluator = evaluator;
    this.signature = signature;
  }

  /** Adds a failure, and refuses at once if a sample shows it. */
  void add(int literal, Supplier<String> event) {
    if (solver.isWitnessed(literal)) {
      isRefuted(solver.satisfy(literal), event);
    }
    if (literal != FALSE) {
      events.computeIfAbsent(literal, unused -> event.get());
    }
  }

  /** Refuses if some input fails. Returns a warning for each failure that stays undecided. */
  List<String> decide() {
    long conflicts = graph.limits().get(Limit.CONFLICTS);
    long end = solver.spent() + conflicts;
    Map<Integer, String> open = new LinkedHashMap<>();
    events.forEach(
        (literal, event) -> {
          boolean refuted =
              solver.spent() < end
                  && (solver.refutesLocally(literal)
                      || isRefuted(
                          solver.satisfy(literal, Math.min(conflicts, QUICK_CONFLICTS)),
                          () -> event));
          if (!refuted) {
            open.put(literal, event);
          }
        });
    int any = new Words(graph).any(open.keySet().stream().mapToInt(Integer::intValue).toArray());
    if (isRefuted(solver.satisfy(any), () -> String.join(" or ", open.values()))) {
      return List.of();
    }
    return open.values().stream().distinct().limit(PLACES_SHOWN).map(Hazards::warning).toList();
  }

  private static String warning(String event) {
    return "The solver's budget ran out before it proved that the code never %s. The circuit is wrong on any input where it does. Make the case plainly impossible, for example with a mask or a test, or raise -A%s."
        .formatted(event, Limit.CONFLICTS.option());
  }

  /** Running the real method on a failing input both confirms the failure and describes it. */
  private boolean isRefuted(Answer answer, Supplier<String> event) {
    if (answer instanceof Answer.Satisfiable failing) {
      BigInteger result = evaluator.apply(failing.input());
      throw new Refusal(
          Tag.INTERNAL,
          "The method's logic says that it %s for %s, but it returns %s. Please report this."
              .formatted(
                  event.get(),
                  signature.showInput(failing.input()),
                  signature.result().show(result)));
    }
    return answer instanceof Answer.Unsatisfiable;
  }
}
