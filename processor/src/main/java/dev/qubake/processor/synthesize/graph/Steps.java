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

    /** How many of its operands are worth storing, or read such a one, and are not yet held. */
    int awaited;

    int visit;
    private final int id;
    private final List<Step> readBy = new ArrayList<>(2);
    private int xorOfReaders;
    private boolean isWorthStoring;
    private int ands;
    private int height;
    private int chainedSums;
    private boolean isReused;
    private boolean isNonlinear;

    /** Tells whether using this now would compute and erase something that is worth storing. */
    private boolean isPremature() {
      return !isHeld && (isWorthStoring || awaited > 0);
    }

    private Step(int id, int node, @Nullable Sum sum) {
      this.id = id;
      this.node = node;
      this.sum = sum;
    }
  }

  private static final int READERS_OF_A_CONTROL = 8;
  private static final Comparator<Step> AS_WRITTEN =
      Comparator.<Step>comparingLong(step -> 2L * step.node + (step.sum == null ? 0 : 1))
          .thenComparingInt(step -> step.id);
  private static final Comparator<Step> MOST_URGENT =
      Comparator.<Step>comparingInt(step -> -step.height).thenComparing(AS_WRITTEN);

  private final List<Step> steps = new ArrayList<>();
  private final Map<Integer, Step> byNode = new HashMap<>();
  private final NavigableSet<Step> offered = new TreeSet<>(AS_WRITTEN);
  private final NavigableSet<Step> offeredEarly = new TreeSet<>(AS_WRITTEN);
  private final NavigableSet<Step> worthStoring = new TreeSet<>(MOST_URGENT);
  private int pendingSums;
  private long pendingAnds;

  /** Without sums, every node is read as a gate. */
  Steps(
      Graph graph,
      @Nullable LiveSums sums,
      Workspace workspace,
      List<Target> targets,
      boolean stores) {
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
        read.readBy.add(step);
        read.xorOfReaders ^= step.id;
      }
    }
    schedule(stores);
    steps.forEach(this::offerReader);
  }

  /** Returns, in order, the steps that have been the last reader of a value in a qubit. */
  NavigableSet<Step> offered() {
    return offered;
  }

  /** Returns the offered steps that read, directly or not, something still to be stored. */
  NavigableSet<Step> offeredEarly() {
    return offeredEarly;
  }

  /** Returns, in order, the sums that are reused or end a chain, and bits that control a word. */
  NavigableSet<Step> worthStoring() {
    return worthStoring;
  }

  int pendingSums() {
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
    if (done.isPremature()) {
      stopAwaiting(done);
    }
    done.isHeld = true;
    offerReader(done);
    List<Step> retired = new ArrayList<>(List.of(done));
    while (!retired.isEmpty()) {
      Step step = retired.remove(retired.size() - 1);
      pendingAnds -= step.ands;
      pendingSums -= step.sum == null ? 0 : 1;
      worthStoring.remove(step);
      offered.remove(step);
      offeredEarly.remove(step);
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
      Step reader = steps.get(value.xorOfReaders);
      (reader.awaited == 0 ? offered : offeredEarly).add(reader);
    }
  }

  private void stopAwaiting(Step done) {
    List<Step> available = new ArrayList<>(List.of(done));
    while (!available.isEmpty()) {
      for (Step reader : available.remove(available.size() - 1).readBy) {
        if (--reader.awaited == 0 && !reader.isHeld) {
          if (offeredEarly.remove(reader) || (reader.sum != null && reader.readers > 0)) {
            offered.add(reader);
          }
          if (!reader.isWorthStoring) {
            available.add(reader);
          }
        }
      }
    }
  }

  private void schedule(boolean stores) {
    List<Step> order = new ArrayList<>(steps.subList(1, steps.size()));
    order.sort(AS_WRITTEN);
    for (int i = order.size() - 1; i >= 0; i--) {
      Step step = order.get(i);
      for (Step read : step.reads) {
        read.height = Math.max(read.height, step.height + 1);
        read.isReused |= step.readers > 1;
      }
    }
    for (Step step : order) {
      step.awaited = (int) step.reads.stream().filter(Step::isPremature).count();
      step.chainedSums = step.reads.stream().mapToInt(read -> read.chainedSums).max().orElse(0);
      step.isNonlinear = step.ands > 0 || step.reads.stream().anyMatch(read -> read.isNonlinear);
      boolean stored = step.isNonlinear && step.readers >= READERS_OF_A_CONTROL;
      if (step.sum != null) {
        pendingSums++;
        step.chainedSums += step.sum.operands().size() - 1;
        // A comparison is a sum of which one bit is read: not worth a word of ancillas.
        stored = (step.isReused || step.chainedSums > 1) && 4 * step.readers > step.sum.width();
      }
      if (stored && stores) {
        step.chainedSums = 0;
        step.isNonlinear = false;
        step.isWorthStoring = true;
        worthStoring.add(step);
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
