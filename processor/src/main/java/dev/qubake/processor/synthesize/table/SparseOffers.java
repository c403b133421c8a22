package dev.qubake.processor.synthesize.table;

import dev.qubake.circuit.Circuit;
import dev.qubake.construct.Cost;
import dev.qubake.processor.logic.lookup.Columns;
import dev.qubake.processor.synthesize.candidate.Bounds;
import dev.qubake.processor.synthesize.candidate.Candidate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The candidates whose cost follows the number of unusual states, at any width. */
final class SparseOffers {
  /** Below this many states a hash cannot beat a tree. */
  private static final int FEWEST_HASHED = 48;

  private final Job job;
  private final int count;
  private final int width;
  private final Supplier<Points> source;
  private final List<Offer<Candidate>> offers = new ArrayList<>();
  private @Nullable Points points;
  private DecisionTree.@Nullable Shape shape;

  private SparseOffers(Job job, int count, Supplier<Points> source) {
    this.job = job;
    this.count = count;
    this.width = job.inputs().length;
    this.source = source;
  }

  /** The states are listed only if some candidate is built. There must be one, but not all. */
  static List<Offer<Candidate>> of(Job job, int count, Supplier<Points> points) {
    SparseOffers all = new SparseOffers(job, count, points);
    all.offerOneHotTree();
    all.offerPerfectHash();
    all.offerDecisionTrees();
    if (!job.isPermutation()) {
      all.offerSingleStates();
    }
    return all.offers;
  }

  private void offerOneHotTree() {
    Budget budget = job.budget();
    if (budget.ancillas() > count) {
      long action =
          job.isPermutation() ? count : Math.min(count, job.spec().signature().outputBits());
      long price = budget.pair() * count + action * budget.flip(2) + budget.less(count).flip(width);
      offer(
          "one-hot tree",
          new Bounds(count - 2, count, count),
          price,
          true,
          () -> build(new OneHotTree(points(), budget)));
    }
  }

  private void offerPerfectHash() {
    Budget budget = job.budget();
    if (count >= FEWEST_HASHED) {
      PerfectHash.Layout layout = PerfectHash.Layout.of(count, width, 0, budget);
      if (layout.ancillas() <= budget.ancillas()) {
        boolean surelyFits = 4L * layout.ancillas() + 4L * width <= budget.ancillas();
        // The tables for a set may be one size larger, and those for values come on top.
        long factor = job.spec().signature().outputBits() == 1 ? 3 : 6;
        long price = surelyFits && count > 1000 ? layout.price() * factor / 2 : layout.price();
        offer(
            "perfect hash",
            new Bounds(0, count, layout.keyBits()),
            price,
            surelyFits && count > 1000,
            () -> {
              PerfectHash hash = PerfectHash.find(points(), budget, job.isPermutation());
              return hash == null ? null : build(hash);
            });
      }
    }
  }

  private void offerDecisionTrees() {
    Budget budget = job.budget();
    int levels = Integer.SIZE - Integer.numberOfLeadingZeros(count);
    long passes = job.isPermutation() ? 4 : 2;
    long price = passes * count * budget.pair() * 3 / 4 + budget.flip(width);
    Bounds bounds = Bounds.UNKNOWN;
    offer("decision tree", bounds, price, false, () -> decisionTree(budget, false));
    if (job.goal() == Cost.QUBITS && budget.ancillas() > 0) {
      offer(
          "decision tree on the fewest ancillas",
          bounds,
          price,
          false,
          () -> decisionTree(budget, true));
    }
    boolean tight = budget.ancillas() < 3 * levels || job.goal() == Cost.QUBITS;
    if (!job.isPermutation() && tight && budget.ancillas() > 0 && width > 2 * levels) {
      Budget own = job.goal() == Cost.QUBITS ? budget.with(1) : budget;
      offer(
          "decision tree on conditionally clean ancillas",
          bounds,
          price,
          false,
          () -> {
            DecisionTree tree = new DecisionTree(points(), shape(), own, false);
            return tree.hostsItsChecks()
                ? job.build(b -> tree.addSetOnOneAncilla(job.inputs(), job.sink(b)))
                : null;
          });
    }
  }

  private @Nullable Circuit decisionTree(Budget budget, boolean lean) {
    int least = new DecisionTree(points(), shape(), budget, job.isPermutation()).leastAncillas();
    Budget own = lean ? budget.with(least) : budget;
    return least > budget.ancillas()
        ? null
        : build(new DecisionTree(points(), shape(), own, job.isPermutation()));
  }

  private void offerSingleStates() {
    long price = (count + 1) / 2 * job.budget().flip(width - 2);
    // Neighbouring gates may share all but their last controls.
    Bounds bounds = new Bounds(width > 3 ? count / 2 : 0, count / 2, 0);
    offers.add(
        new Offer<>(
            job.oracle("paired states", bounds, sink -> addStates(sink, true)),
            price * 3 / 4,
            false));
    if (job.goal() == Cost.CNOT) {
      offers.add(
          new Offer<>(
              job.oracle("one gate a state", bounds, sink -> addStates(sink, false)),
              price,
              false));
    }
  }

  private void addStates(Sink sink, boolean paired) {
    List<BitSet> states = points().states();
    Columns.positionsByValue(points().values())
        .forEach(
            (value, positions) -> {
              List<BitSet> group = positions.stream().mapToObj(states::get).toList();
              if (paired) {
                PairedStates.add(job.inputs(), group, value, sink);
              } else {
                group.forEach(state -> PairedStates.add(job.inputs(), List.of(state), value, sink));
              }
            });
    sink.add(points().usual());
  }

  private void offer(
      String name,
      Bounds bounds,
      long price,
      boolean reliable,
      Supplier<@Nullable Circuit> circuit) {
    offers.add(new Offer<>(new Candidate(name, bounds, circuit), price, reliable));
  }

  private Circuit build(Locator locator) {
    return job.build(
        builder -> {
          if (job.isPermutation()) {
            locator.addPermutation(builder, job.inputs());
          } else {
            locator.addOracle(job.inputs(), job.sink(builder));
          }
        });
  }

  private Points points() {
    if (points == null) {
      points = source.get();
    }
    return points;
  }

  private DecisionTree.Shape shape() {
    if (shape == null) {
      shape = DecisionTree.Shape.of(points());
    }
    return shape;
  }
}
