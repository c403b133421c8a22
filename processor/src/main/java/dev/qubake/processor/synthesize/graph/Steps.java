package dev.qubake.processor.synthesize.graph;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.LiveSums;
import dev.qubake.processor.logic.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What is left to compute, at word level, and who still reads each value. When a value in a qubit
 * has one reader left, that reader may overwrite it.
 */
final class Steps {
  /** A node, or a whole sum, which the nodes of its result read. */
  static final class Step {
    final int node;
    final @Nullable Sum sum;
    List<Step> reads = List.of();
    boolean isHeld;
    int readers;

    /** Steps run by rising rank: as late as their readers allow. */
    int rank;

    /** Whether a sum is worth ancillas of its own, being reused or the end of a chain. */
    boolean isWorthStoring;

    int visit;
    private final int id;
    private int xorOfReaders;
    private int ands;
    private int chainedSums;

    private Step(int id, int node, @Nullable Sum sum) {
      this.id = id;
      this.node = node;
      this.sum = sum;
    }
  }

  private static final Comparator<Step> BY_RANK = Comparator.comparingInt(step -> step.rank);

  private final List<Step> steps = new ArrayList<>();
  private final Map<Integer, Step> byNode = new HashMap<>();
  private final NavigableSet<Step> offered = new TreeSet<>(BY_RANK);
  private final NavigableSet<Step> pendingSums = new TreeSet<>(BY_RANK);
  private long pendingAnds;

  /** Without sums, every node is read as a gate. */
  Steps(Graph graph, @Nullable LiveSums sums, Workspace workspace, List<Target> targets) {
    Step outside = add(0, null);
    outside.reads = nodes(targets.stream().mapToInt(Target::literal).toArray());
    IdentityHashMap<Sum, Step> bySum = new IdentityHashMap<>();
    for (int i = 1; i < steps.size(); i++) {
      Step step = steps.get(i);
      workspace.spendEffort(2);
      Sum owner = sums == null ? null : sums.owner(step.node);
      if (step.sum != null) {
        step.reads = nodes(step.sum.reads());
        step.ands = Math.max(step.reads.size() - step.sum.width(), step.sum.width());
      } else if (workspace.holds(step.node)) {
        step.isHeld = true;
      } else if (owner != null) {
        step.reads =
            List.of(
                bySum.computeIfAbsent(
                    owner, sum -> add(newestRead(sum), sum.withoutTrivialBits())));
      } else if (step.node > graph.inputs()) {
        step.reads = nodes(new int[] {graph.left(step.node), graph.right(step.node)});
        step.ands = graph.isAnd(step.node) ? 1 : 0;
      } else {
        throw new DoesNotFit();
      }
    }
    for (Step step : steps) {
      pendingAnds += step.ands;
      for (Step read : step.reads) {
        read.readers++;
        read.xorOfReaders ^= step.id;
      }
    }
    schedule();
    steps.forEach(this::offerReader);
  }

  /** Returns, in order, the steps that have been the last reader of a value in a qubit. */
  NavigableSet<Step> offered() {
    return offered;
  }

  NavigableSet<Step> pendingSums() {
    return pendingSums;
  }

  long pendingAnds() {
    return pendingAnds;
  }

  /** Returns a literal's step if something still needs it, and it is not constant. */
  @Nullable Step needed(int literal) {
    Step step = literal == Sum.MISSING ? null : byNode.get(Graph.node(literal));
    return step == null || step.readers == 0 ? null : step;
  }

  /** Tells whether a literal is in a qubit and has one reader. */
  boolean isExpiring(int literal) {
    Step step = needed(literal);
    return step != null && step.isHeld && step.readers == 1;
  }

  /** Records that a node is now in a qubit, so that it no longer needs its operands. */
  void finish(Step done) {
    done.isHeld = true;
    offerReader(done);
    List<Step> retired = new ArrayList<>(List.of(done));
    while (!retired.isEmpty()) {
      Step step = retired.remove(retired.size() - 1);
      pendingAnds -= step.ands;
      pendingSums.remove(step);
      offered.remove(step);
      for (Step read : step.reads) {
        read.xorOfReaders ^= step.id;
        if (--read.readers == 0 && !read.isHeld) {
          retired.add(read);
        }
        offerReader(read);
      }
    }
  }

  private void offerReader(Step value) {
    if (value.isHeld && value.readers == 1 && value.xorOfReaders != 0) {
      offered.add(steps.get(value.xorOfReaders));
    }
  }

  private void schedule() {
    List<Step> order = new ArrayList<>(steps.subList(1, steps.size()));
    order.sort(Comparator.comparingLong(step -> 2L * step.node + (step.sum == null ? 0 : 1)));
    for (int i = order.size() - 1; i >= 0; i--) {
      Step step = order.get(i);
      for (Step read : step.reads) {
        read.rank = Math.min(read.rank, step.rank - 1);
        read.isWorthStoring |= read.sum != null && step.readers > 1;
      }
    }
    order.sort(BY_RANK);
    for (int i = 0; i < order.size(); i++) {
      Step step = order.get(i);
      step.rank = i + 1;
      step.chainedSums = step.reads.stream().mapToInt(read -> read.chainedSums).max().orElse(0);
      if (step.sum != null) {
        step.chainedSums += step.sum.operands().size() - 1;
        step.isWorthStoring |= step.chainedSums > 1;
        step.chainedSums = step.isWorthStoring ? 0 : step.chainedSums;
        pendingSums.add(step);
      }
    }
  }

  private List<Step> nodes(int[] literals) {
    return Arrays.stream(literals)
        .filter(literal -> !Graph.isConstant(literal))
        .mapToObj(literal -> byNode.computeIfAbsent(Graph.node(literal), node -> add(node, null)))
        .toList();
  }

  private Step add(int node, @Nullable Sum sum) {
    Step step = new Step(steps.size(), node, sum);
    steps.add(step);
    return step;
  }

  private static int newestRead(Sum sum) {
    return Graph.node(Arrays.stream(sum.reads()).max().orElse(Graph.FALSE));
  }
}
