package dev.qubake.processor.synthesize.graph;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.LiveSums;
import dev.qubake.processor.logic.Sum;
import dev.qubake.processor.logic.Words;
import dev.qubake.processor.synthesize.graph.Steps.Step;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs a graph as a reversible program would: {@code x ^= f} and {@code x += f} overwrite an x that
 * nothing else reads, and f is computed and erased on the spot.
 */
final class Overwriting {
  /** When a value that can overwrite nothing gets ancillas of its own. */
  enum Storing {
    NEVER,
    WHEN_STUCK,
    IN_TURN
  }

  private final Graph graph;
  private final Workspace workspace;
  private final Toggler toggler;
  private final Storing storing;
  private final Steps steps;
  private final Deque<Step> partlyReady = new ArrayDeque<>();
  private int visit;

  Overwriting(Toggler toggler, @Nullable LiveSums sums, List<Target> targets, Storing storing) {
    this.toggler = toggler;
    this.graph = toggler.graph();
    this.workspace = toggler.workspace();
    this.storing = storing;
    this.steps = new Steps(graph, sums, workspace, targets, storing != Storing.NEVER);
  }

  /** Takes steps until the test is met, and then returns true, or until none is possible. */
  boolean runUntil(Predicate<Steps> test) {
    while (step()) {
      if (test.test(steps)) {
        return true;
      }
    }
    return false;
  }

  private boolean step() {
    if (hasReady(steps.offered())) {
      return overwrite(steps.offered());
    }
    Step partly = partlyReady.pollFirst();
    if (partly != null) {
      return partly.readers == 0 || store(partly);
    }
    boolean early = storing == Storing.WHEN_STUCK || steps.worthStoring().isEmpty();
    if (early && hasReady(steps.offeredEarly())) {
      return overwrite(steps.offeredEarly());
    }
    return !steps.worthStoring().isEmpty() && store(steps.worthStoring().first());
  }

  /** Drops offers until the first is ready. */
  private boolean hasReady(NavigableSet<Step> offered) {
    while (!offered.isEmpty() && !isReady(offered.first())) {
      Step step = offered.first();
      offered.remove(step);
      if (storing != Storing.NEVER
          && step.awaited == 0
          && step.sum != null
          && isMostlyExpiring(step.sum)) {
        partlyReady.add(step);
      }
    }
    return !offered.isEmpty();
  }

  private boolean overwrite(NavigableSet<Step> offered) {
    Sum sum = offered.first().sum;
    return workspace.attempt(sum == null ? () -> xorAll(offered) : () -> add(sum));
  }

  private boolean store(Step step) {
    Sum sum = step.sum;
    return workspace.attempt(sum == null ? () -> storeBit(step) : () -> add(sum));
  }

  private void storeBit(Step bit) {
    int qubit = workspace.allocate();
    toggler.toggle(List.of(new Target(2 * bit.node, qubit)));
    workspace.hold(2 * bit.node, qubit);
    steps.finish(bit);
  }

  private boolean isReady(Step step) {
    if (step.sum == null) {
      return graph.isXor(step.node);
    }
    int[] row = step.sum.operands().get(targetRow(step.sum));
    return storing == Storing.NEVER
        ? expiring(row) == row.length
        : isMostlyExpiring(step.sum)
            && Arrays.stream(row).allMatch(bit -> Graph.isConstant(bit) || steps.isExpiring(bit));
  }

  private boolean isMostlyExpiring(Sum sum) {
    return 2 * expiring(sum.operands().get(targetRow(sum))) > sum.width();
  }

  /** Does the next XORs together while they are independent, so that they share their logic. */
  private void xorAll(NavigableSet<Step> offered) {
    List<Step> batch = new ArrayList<>();
    List<Target> targets = new ArrayList<>();
    List<Integer> results = new ArrayList<>();
    visit += 2;
    for (Step step : offered) {
      if (!isReady(step)) {
        continue;
      }
      if (step.sum != null || readsBatch(step)) {
        break;
      }
      int left = graph.left(step.node);
      int right = graph.right(step.node);
      int old = steps.isExpiring(right) ? right : left;
      results.add(2 * step.node + (workspace.isInverted(old) ? 1 : 0));
      targets.add(new Target(left ^ right ^ old, workspace.take(Graph.node(old))));
      step.visit = visit + 1;
      batch.add(step);
    }
    toggler.toggle(targets);
    for (int i = 0; i < batch.size(); i++) {
      workspace.hold(results.get(i), targets.get(i).qubit());
      steps.finish(batch.get(i));
    }
  }

  private boolean readsBatch(Step start) {
    List<Step> pending = new ArrayList<>(start.reads);
    while (!pending.isEmpty()) {
      Step step = pending.remove(pending.size() - 1);
      if (step.visit == visit + 1) {
        return true;
      }
      if (!step.isHeld && step.visit != visit) {
        step.visit = visit;
        pending.addAll(step.reads);
      }
    }
    return false;
  }

  private void add(Sum sum) {
    int targetRow = targetRow(sum);
    int[] qubits = claim(sum.operands().get(targetRow));
    int carry = sum.carryIn();
    BigInteger most =
        Words.greatest(sum.operands().get(targetRow)).add(Words.greatest(new int[] {carry}));
    for (int row = 0; row < sum.operands().size(); row++) {
      if (row != targetRow) {
        int[] addend = sum.operands().get(row);
        most = most.add(Words.greatest(addend));
        int to = Math.min(sum.width(), most.bitLength());
        int from = 0;
        while (carry == Graph.FALSE && from < to && addend[from] == Graph.FALSE) {
          from++;
        }
        if (from < to) {
          addRow(Arrays.copyOfRange(qubits, from, to), Arrays.copyOfRange(addend, from, to), carry);
        }
        carry = Graph.FALSE;
      }
    }
    for (int i = 0; i < qubits.length; i++) {
      Step bit = steps.needed(sum.result()[i]);
      if (bit != null && !bit.isHeld) {
        workspace.hold(sum.result()[i], qubits[i]);
        steps.finish(bit);
      }
    }
  }

  /** Returns qubits that hold a word and may be overwritten: its own where possible. */
  private int[] claim(int[] word) {
    int[] qubits = new int[word.length];
    List<Target> copies = new ArrayList<>();
    for (int i = 0; i < word.length; i++) {
      if (steps.isExpiring(word[i])) {
        if (workspace.isInverted(word[i])) {
          workspace.flip(workspace.qubit(Graph.node(word[i])));
        }
        qubits[i] = workspace.take(Graph.node(word[i]));
      } else {
        qubits[i] = workspace.allocate();
        copies.add(new Target(word[i], qubits[i]));
      }
    }
    toggler.toggle(copies);
    return qubits;
  }

  private void addRow(int[] target, int[] addend, int carry) {
    int[] literals = Arrays.copyOf(addend, addend.length + 1);
    literals[addend.length] = carry;
    toggler.using(
        literals,
        bits ->
            InPlaceAdder.add(
                workspace,
                target,
                Arrays.copyOf(bits, addend.length),
                bits[addend.length],
                toggler.style()));
  }

  /** Returns the operand with the most expiring bits, or a constant if those are under half. */
  private int targetRow(Sum sum) {
    int best = 0;
    long bestScore = -1;
    for (int row = 0; row < sum.operands().size(); row++) {
      int[] word = sum.operands().get(row);
      // A constant is free to load, but adding it takes an ancilla for each carry.
      long score =
          Words.isConstant(word) && Words.unsignedWidth(word) > 0
              ? word.length
              : 2L * expiring(word);
      if (score > bestScore) {
        best = row;
        bestScore = score;
      }
    }
    return best;
  }

  private int expiring(int[] word) {
    return (int) Arrays.stream(word).filter(steps::isExpiring).count();
  }
}
