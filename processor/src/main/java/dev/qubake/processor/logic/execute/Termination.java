package dev.qubake.processor.logic.execute;

import dev.qubake.processor.logic.Words;
import dev.qubake.processor.logic.sat.Answer;
import dev.qubake.processor.model.Limit;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Ends loops and recursion that depend on the input, by proving that no input goes further. */
final class Termination {
  /** What is known about one run of a loop. */
  static final class Rounds {
    long count;

    boolean dependsOnInput;
    private int undecided;
    private long nextQuestion;
    private int narrowestTested = Integer.MAX_VALUE;

    /**
     * Until this round the loop looks like ending without the solver, which is then asked little.
     */
    private long trustedUntil;

    private List<Value> previousLocals;

    Rounds(List<Value> locals) {
      previousLocals = locals;
    }

    /**
     * Notes an exit test on the input. If its operand keeps losing bits, the ranges end the loop.
     */
    void test(@Nullable Word operand) {
      dependsOnInput = true;
      int width = operand == null ? Long.SIZE : Word.signedWidth(operand.min(), operand.max());
      if (width < narrowestTested) {
        trustedUntil = narrowestTested == Integer.MAX_VALUE ? trustedUntil : count + TRUSTED_ROUNDS;
        narrowestTested = width;
      }
    }

    /** Notes an exit test on constants, such as a counter's. */
    void testCounter() {
      trustedUntil = count + TRUSTED_ROUNDS;
    }

    private boolean endsByItself() {
      return count < trustedUntil;
    }
  }

  private static final long QUICK_CONFLICTS = 200;
  private static final long STEPS_PER_CONFLICT = 800;
  private static final int LONG_LOOP = 128;
  private static final int TRUSTED_ROUNDS = 3;

  private final Machine machine;
  private int fullBudgetsLeft = 2;
  private int narrowingFailuresLeft = 8;
  private int shrinkingFailuresLeft = 2;
  private long spentOnNarrowing;

  Termination(Machine machine) {
    this.machine = machine;
  }

  /** Ends a state that is about to recurse, if no input reaches it. */
  void beforeRecursion(State state) {
    if (state.path.examine()) {
      ask(state, true);
    }
  }

  /** Ends a state that stays in a loop, if no input reaches it. */
  void stay(State state, Rounds rounds) {
    if (state.path.examine() && (!rounds.endsByItself() || rounds.count >= rounds.nextQuestion)) {
      if (!ask(state, !rounds.endsByItself() || rounds.count >= LONG_LOOP)) {
        rounds.nextQuestion = rounds.count + (1L << Math.min(++rounds.undecided, Integer.SIZE));
      }
    }
  }

  /** Ends a state that met an unsupported construct, if no input reaches it. */
  void beforeRefusal(State state) {
    ask(state, true);
  }

  /** Ends the state if it is unreachable; otherwise tells whether the solver decided. */
  private boolean ask(State state, boolean thoroughly) {
    int condition = state.path.condition(machine.graph);
    if (machine.solver.isWitnessed(condition)) {
      return true;
    }
    if (thoroughly && fullBudgetsLeft == 0) {
      return false;
    }
    Answer answer = satisfy(condition, thoroughly ? Long.MAX_VALUE : QUICK_CONFLICTS);
    if (answer instanceof Answer.Unsatisfiable) {
      state.path.end();
      throw new PathEnded();
    }
    fullBudgetsLeft -= thoroughly && answer instanceof Answer.Unknown ? 1 : 0;
    return answer instanceof Answer.Satisfiable;
  }

  private Answer satisfy(int literal, long conflicts) {
    long before = machine.solver.spent();
    Answer answer =
        machine.solver.satisfy(literal, Math.min(conflicts, machine.limits.get(Limit.CONFLICTS)));
    machine.spend(STEPS_PER_CONFLICT * (machine.solver.spent() - before));
    return answer;
  }

  /** Returns a word that is not negative, with as few bits as the solver can quickly allow. */
  Word bound(State state, Word word) {
    int path = state.path.condition(machine.graph);
    int[] bits = word.tight();
    for (int width = 1; width < Words.unsignedWidth(bits); width++) {
      int wider =
          machine.graph.and(path, machine.words.any(Arrays.copyOfRange(bits, width, bits.length)));
      if (satisfy(wider, QUICK_CONFLICTS) instanceof Answer.Unsatisfiable) {
        return word.within(0, (1L << width) - 1);
      }
    }
    return word;
  }

  /** Starts a loop's next round, with the ranges of its variables as narrow as can be proved. */
  void nextRound(State state, Rounds rounds) {
    rounds.count++;
    stay(state, rounds);
    if (!rounds.dependsOnInput) {
      return;
    }
    for (int i = 0; i < Math.min(state.top, rounds.previousLocals.size()); i++) {
      if (state.slots[i] instanceof Word word
          && rounds.previousLocals.get(i) instanceof Word previous
          && !word.isConstant()
          && word.recipe() == null
          && previous.min() >= 0
          && !Arrays.equals(word.bits(), previous.bits())
          && spentOnNarrowing < machine.limits.get(Limit.CONFLICTS) / 2) {
        long before = machine.solver.spent();
        state.slots[i] = narrow(state, word, Word.signedWidth(0, previous.max()) - 1);
        spentOnNarrowing += machine.solver.spent() - before;
      }
    }
    rounds.previousLocals = List.of(state.slots);
  }

  /** Intervals alone let values such as the differences in a gcd grow with every round. */
  private Word narrow(State state, Word word, int previousWidth) {
    int path = state.path.condition(machine.graph);
    int[] bits = word.tight();
    int width = Words.unsignedWidth(bits);
    if (width > previousWidth) {
      int grown = machine.words.any(Arrays.copyOfRange(bits, previousWidth, width));
      int grownHere = machine.graph.and(path, grown);
      if (narrowingFailuresLeft == 0 || machine.solver.isWitnessed(grownHere)) {
        return word;
      }
      if (!machine.solver.refutesLocally(grown)) {
        Answer answer = satisfy(grownHere, QUICK_CONFLICTS);
        if (!(answer instanceof Answer.Unsatisfiable)) {
          narrowingFailuresLeft -= answer instanceof Answer.Unknown ? 1 : 0;
          return word;
        }
      }
      width = previousWidth;
    }
    while (width > 0 && shrinkingFailuresLeft > 0) {
      int top = machine.graph.and(path, bits[width - 1]);
      Answer answer = machine.solver.isWitnessed(top) ? null : satisfy(top, QUICK_CONFLICTS);
      if (!(answer instanceof Answer.Unsatisfiable)) {
        shrinkingFailuresLeft -= answer instanceof Answer.Unknown ? 1 : 0;
        break;
      }
      width--;
    }
    return word.within(0, (1L << width) - 1);
  }
}
