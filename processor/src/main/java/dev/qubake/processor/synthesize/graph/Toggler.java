package dev.qubake.processor.synthesize.graph;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.LiveSums;
import dev.qubake.processor.logic.LogicFunction;
import dev.qubake.processor.logic.Sum;
import dev.qubake.processor.synthesize.graph.Overwriting.Storing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * XORs values of a graph onto qubits and leaves all else as it was, within the free ancillas. It
 * evaluates plainly where that fits, and otherwise overwrites or recomputes.
 */
final class Toggler {
  private static final long EFFORT_PER_NODE = 40;
  private static final long HURRIED_EFFORT_PER_NODE = 5;
  private static final long LEAST_EFFORT = 200_000;
  private static final int MOST_DEAD_ENDS = 16;
  private static final int DEEPEST_NESTING = 400;
  private static final int DEEPEST_OVERWRITING = 3;

  private final Graph graph;
  private final LiveSums sums;
  private final Workspace workspace;
  private final Style style;
  private final int[] scratch;
  private int nesting;

  /** While the ways at the top are compared, the price of the cheapest so far. */
  private long priceToBeat = Long.MAX_VALUE;

  Toggler(LogicFunction function, LiveSums sums, Workspace workspace, Style style) {
    this.graph = function.graph();
    this.sums = sums;
    this.workspace = workspace;
    this.style = style;
    this.scratch = new int[graph.size()];
  }

  Graph graph() {
    return graph;
  }

  Workspace workspace() {
    return workspace;
  }

  Style style() {
    return style;
  }

  Cone cone(List<Target> targets) {
    return new Cone(graph, workspace, targets, scratch);
  }

  void toggle(List<Target> targets) {
    toggle(targets, nesting < DEEPEST_OVERWRITING);
  }

  /** Toggles without overwriting, as is needed once a cut has gone through the middle of sums. */
  void toggleGates(List<Target> targets) {
    toggle(targets, false);
  }

  /** Runs an action on qubits that hold some literals, in the form of {@link Evaluation#expose}. */
  void using(int[] literals, Consumer<int[]> action) {
    Cone cone = cone(Arrays.stream(literals).mapToObj(bit -> new Target(bit, 0)).toList());
    for (Style way : styles()) {
      if (workspace.attempt(() -> around(() -> Evaluation.expose(workspace, cone, way), action))) {
        return;
      }
    }
    around(() -> copy(literals), action);
  }

  /** Runs a construction as one of several, with its own allowance of search effort. */
  boolean attemptBounded(Runnable construction) {
    return attempt(construction, effort());
  }

  private boolean attempt(Runnable construction, long effort) {
    workspace.allowEffort(effort);
    boolean fits = workspace.attempt(() -> nested(construction));
    workspace.allowEffort(Long.MAX_VALUE);
    return fits;
  }

  private void toggle(List<Target> targets, boolean mayOverwrite) {
    Cone whole = cone(targets);
    List<List<Target>> groups = style.reuses() ? whole.independentGroups() : List.of(targets);
    for (List<Target> group : groups) {
      Cone cone = groups.size() == 1 ? whole : cone(group);
      if (!evaluate(cone)) {
        choose(alternatives(cone, mayOverwrite));
      }
    }
  }

  private boolean evaluate(Cone cone) {
    if (workspace.attempt(() -> Evaluation.toggle(workspace, cone, style, 0))) {
      return true;
    }
    int least =
        style.equals(Style.LEAN)
            ? -1
            : workspace.measure(() -> Evaluation.toggle(workspace, cone, Style.LEAN, 0));
    if (least < 0) {
      return false;
    }
    // One ancilla stays free for lowering, which needs it for a 4-T Toffoli.
    int spare = style.accumulates() ? 0 : workspace.free() - least - 1;
    return workspace.attempt(() -> Evaluation.toggle(workspace, cone, Style.LEAN, spare))
        || workspace.attempt(() -> Evaluation.toggle(workspace, cone, Style.LEAN, 0));
  }

  private List<Style> styles() {
    return style.equals(Style.LEAN) ? List.of(style) : List.of(style, Style.LEAN);
  }

  private List<Runnable> alternatives(Cone cone, boolean mayOverwrite) {
    List<Target> targets = cone.targets();
    List<Runnable> ways = new ArrayList<>();
    if (mayOverwrite) {
      ways.add(() -> overwrite(targets, sums, Storing.WHEN_STUCK));
    }
    if (mayOverwrite && nesting == 0 && !sums.sums().isEmpty()) {
      ways.add(() -> overwrite(targets, sums, Storing.IN_TURN));
      ways.add(() -> overwrite(targets, null, Storing.NEVER));
    }
    Sum sum = targets.size() == 1 ? sums.owner(Graph.node(targets.get(0).literal())) : null;
    if (mayOverwrite && sum != null) {
      ways.add(() -> toggleTopBit(sum.withoutTrivialBits(), targets.get(0)));
    }
    OutOfPlaceAdder adder = mayOverwrite ? OutOfPlaceAdder.of(targets, sums) : null;
    if (adder != null) {
      // At the top it goes first, so that its price cuts the other ways short.
      ways.add(nesting == 0 ? 0 : ways.size(), () -> adder.toggle(this));
    }
    List<Target> terms = cone.terms();
    if (terms.size() > targets.size()) {
      List<List<Target>> groups = cone(terms).independentGroups();
      if (groups.stream().filter(group -> cone(group).ands() > 0).count() > 1) {
        ways.add(() -> groups.forEach(group -> toggle(group, mayOverwrite)));
      }
    }
    boolean cheapLadder = Ladder.isCheap(workspace, cone);
    if (cheapLadder) {
      ways.add(() -> Ladder.toggle(workspace, cone));
    }
    Checkpoints checkpoints = Checkpoints.of(cone);
    int[] cuts = checkpoints.cuts(workspace.free());
    for (int cut : cuts) {
      Runnable way = () -> checkpoints.toggle(cut, workspace, this);
      ways.add(cut == cuts[0] ? new BestCut(way) : way);
    }
    boolean lastResort = cuts.length == 0 || nesting == 0;
    if (lastResort && !cheapLadder && Ladder.applies(cone)) {
      ways.add(() -> Ladder.toggle(workspace, cone));
    }
    if (cuts.length == 0 && targets.size() > 1) {
      ways.add(
          () -> {
            toggleGates(targets.subList(targets.size() / 2, targets.size()));
            toggleGates(targets.subList(0, targets.size() / 2));
          });
    }
    return ways;
  }

  /** Takes the cheapest way at the top. Further down, comparing would be exponential. */
  private void choose(List<Runnable> ways) {
    if (nesting > 0) {
      for (Runnable way : nesting < DEEPEST_NESTING ? ways : List.<Runnable>of()) {
        if (workspace.attempt(() -> nested(way))) {
          return;
        }
      }
      workspace.spendEffort(effort() / MOST_DEAD_ENDS);
      throw new DoesNotFit();
    }
    Workspace.Mark start = workspace.mark();
    Runnable cheapest = null;
    long wasted = 0;
    for (Runnable way : ways) {
      // The best cut needs the full effort, and is what most often fits when all else has failed.
      boolean hurried = workspace.exceedsPatience(wasted) && !(way instanceof BestCut);
      long before = workspace.work();
      boolean fits = attempt(way, hurried ? HURRIED_EFFORT_PER_NODE * graph.size() : effort());
      wasted += fits ? 0 : workspace.work() - before;
      if (fits && workspace.tape().price() < priceToBeat) {
        cheapest = way;
        priceToBeat = workspace.tape().price();
      }
      workspace.rollBack(start);
    }
    priceToBeat = Long.MAX_VALUE;
    if (cheapest == null || !attemptBounded(cheapest)) {
      throw new DoesNotFit();
    }
  }

  private long effort() {
    return LEAST_EFFORT + EFFORT_PER_NODE * graph.size();
  }

  private void nested(Runnable way) {
    nesting++;
    try {
      way.run();
    } finally {
      nesting--;
    }
  }

  /** Overwrites only until the rest fits plainly, since that costs half as much. */
  private void overwrite(List<Target> targets, @Nullable LiveSums words, Storing storing) {
    Workspace.Mark start = workspace.mark();
    if (!new Overwriting(this, words, targets, storing).runUntil(new Finisher(targets))) {
      if (workspace.tape().size() == start.entries()) {
        throw new DoesNotFit();
      }
      toggleGates(targets);
    }
    workspace.undo(start, workspace.tape().size(), targets);
  }

  /** Compares with no ancilla: adds in place, with the target as the top bit, and subtracts. */
  private void toggleTopBit(Sum sum, Target target) {
    int top = sum.width() - 1;
    if (sum.operands().size() != 2
        || (sum.result()[top] | 1) != (target.literal() | 1)
        || Arrays.stream(sum.operands().get(0)).limit(top).anyMatch(Graph::isConstant)) {
      throw new DoesNotFit();
    }
    int[] literals =
        IntStream.concat(
                sum.operands().stream().flatMapToInt(Arrays::stream), IntStream.of(sum.carryIn()))
            .toArray();
    using(
        literals,
        bits -> {
          Workspace.Mark start = workspace.mark();
          int[] onto = Arrays.copyOf(bits, top + 1);
          onto[top] = target.qubit();
          int[] addend = Arrays.copyOfRange(bits, top + 1, bits.length - 1);
          InPlaceAdder.add(workspace, onto, addend, bits[bits.length - 1], style);
          workspace.undo(start, workspace.tape().size(), List.of(target));
          InPlaceAdder.xor(workspace, target.qubit(), bits[top]);
        });
    InPlaceAdder.xor(workspace, target.qubit(), ~(sum.result()[top] ^ target.literal()));
  }

  /** Marks the way through the most promising cut. */
  private record BestCut(Runnable way) implements Runnable {
    @Override
    public void run() {
      way.run();
    }
  }

  /** Tries to evaluate what is left, whenever that has become plausible. */
  private final class Finisher implements Predicate<Steps> {
    private final List<Target> targets;
    private long nextTry = Long.MAX_VALUE;

    Finisher(List<Target> targets) {
      this.targets = targets;
    }

    @Override
    public boolean test(Steps steps) {
      if (nesting == 1 && workspace.tape().price() > priceToBeat) {
        // The steps taken so far stay, so this way has lost.
        throw new DoesNotFit();
      }
      long ands = steps.pendingAnds();
      if (ands > nextTry || (ands > workspace.free() && steps.pendingSums() != 1)) {
        return false;
      }
      nextTry = ands - 1 - ands / 16;
      return evaluate(cone(targets));
    }
  }

  private void around(Supplier<int[]> compute, Consumer<int[]> action) {
    Workspace.Mark start = workspace.mark();
    int[] qubits = compute.get();
    int end = workspace.tape().size();
    action.accept(qubits);
    workspace.undo(start, end, List.of());
  }

  private int[] copy(int[] literals) {
    int[] qubits = new int[literals.length];
    List<Target> copies = new ArrayList<>();
    for (int i = 0; i < literals.length; i++) {
      qubits[i] = Graph.isConstant(literals[i]) ? ~literals[i] : workspace.allocate();
      if (qubits[i] >= 0) {
        copies.add(new Target(literals[i], qubits[i]));
      }
    }
    toggle(copies);
    return qubits;
  }
}
