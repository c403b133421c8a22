package dev.qubake.processor.synthesize.table;

import dev.qubake.construct.Cost;
import dev.qubake.processor.logic.lookup.Columns;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ways to read one {@link DenseTable} within a budget. */
final class DensePlans {
  private static final int MOST_SELECTORS = 5;

  /** Up to this many bits, prices are too rough to rule a construction out. */
  private static final int SMALL_BITS = 5;

  private interface Planner {
    @Nullable Plan<?> plan(int bits, int paid, Budget budget);
  }

  private final DenseTable table;
  private final boolean phase;

  private final int bits;
  private final @Nullable List<Cube> cubes;

  DensePlans(DenseTable table, boolean phase) {
    this.table = table;
    this.phase = phase;

    this.bits = table.bits();
    this.cubes = table.looksRandom() ? null : Esop.minimise(table.columns(), bits);
  }

  /** Returns at least one plan, and at most one of each name. */
  List<Offer<Plan<?>>> within(Budget budget) {
    List<Offer<Plan<?>>> offers = new ArrayList<>(unitaryWithin(budget));
    boolean applies = budget.measured() && table.forms().size() > 1 && bits > SMALL_BITS;
    Plan<?> swap = applies ? SelectSwap.plan(bits, table.forms().size(), budget) : null;
    if (swap != null) {
      offers.add(new Offer<>(swap, swap.price(), true));
    }
    return offers;
  }

  /** Returns those of {@link #within} that can be inverted. */
  List<Offer<Plan<?>>> unitaryWithin(Budget budget) {
    if (table.forms().isEmpty()) {
      return List.of(
          new Offer<>(new Plan<Reader>("affine map", (i, f, s) -> {}, 0, 0, 0), 0, true));
    }
    List<Offer<Plan<?>>> offers = new ArrayList<>();
    Cost goal = budget.goal();
    Plan<?> split = cheapest(MonomialSplit::plan, budget);
    if (split != null) {
      offers.add(new Offer<>(split, bits <= SMALL_BITS ? 0 : split.price(), bits > SMALL_BITS));
    }
    if (table.degree() == 2) {
      offers.add(
          new Offer<>(
              new Plan<Reader>("quadratic form", QuadraticTerms::addAll, 0, 0, 0), 0, false));
    } else {
      Plan<?> walk = cheapest(DensePlans::walk, budget);
      if (walk != null
          && (goal == Cost.TOFFOLI || split == null || walk.price() < 2 * split.price())) {
        offers.add(new Offer<>(walk, bits <= SMALL_BITS ? 0 : walk.price(), bits > SMALL_BITS));
      }
    }
    offers.add(unaryIteration(budget));
    List<Cube> minimised = cubes;
    if (minimised != null) {
      Reader reader = (inputs, forms, sink) -> CubeSum.add(inputs, minimised, sink, budget);
      long price = minimised.size() * budget.flip(2) / bits;
      offers.add(
          new Offer<>(
              new Plan<>("minimised ESOP", reader, price, minimised.size(), 0), price, false));
    }
    if (goal == Cost.CNOT && !budget.countsT()) {
      Reader reader =
          (inputs, forms, sink) ->
              CubeSum.addSingly(
                  inputs, minimised == null ? Esop.monomials(forms) : minimised, sink);
      long gates = minimised == null ? table.weight() : minimised.size();
      offers.add(new Offer<>(new Plan<>("one gate a product", reader, 0, gates, 0), 0, false));
    }
    return offers;
  }

  /** Returns the cheapest plan for a table of signs that are each conditional on a measurement. */
  static @Nullable Plan<?> conditionalSigns(int bits, Budget budget) {
    Plan<?> split = MonomialSplit.plan(bits, 0, budget);
    Plan<?> walk = walk(bits, 0, budget);
    return walk != null && (split == null || walk.beats(split)) ? walk : split;
  }

  static Offer<Plan<?>> cheapest(List<Offer<Plan<?>>> offers) {
    return offers.stream()
        .min(
            Comparator.<Offer<Plan<?>>, Boolean>comparing(offer -> !offer.reliable())
                .thenComparingLong(Offer::price))
        .orElseThrow();
  }

  private Offer<Plan<?>> unaryIteration(Budget budget) {
    long monomials = Columns.union(table.forms()).cardinality();
    Reader reader =
        (inputs, forms, sink) -> CubeSum.add(inputs, Esop.monomials(forms), sink, budget);
    // Monomials share a gate if they have the same outputs, which is likely only with few of those.
    int sharing = table.forms().size() < 4 ? 3 : 1;
    // Each level of the tree that lacks an ancilla adds to the controls below it.
    long levels = 4 + Math.max(0, bits - 1L - budget.ancillas());
    long price = monomials * Math.min(budget.pair(), budget.flip(2)) * levels * 3 / (16L * sharing);
    return new Offer<>(
        new Plan<>("unary iteration", reader, price, table.weight(), 0), price, false);
  }

  private static @Nullable Plan<?> walk(int bits, int paid, Budget budget) {
    if (bits <= ToffoliWalk.MOST_BITS) {
      return bits < 3 ? null : ToffoliWalk.plan(bits, paid, budget);
    }
    return FlaggedWalk.plan(bits, paid, budget);
  }

  /** Plans a construction as it is and, for one output, behind each number of selectors. */
  private @Nullable Plan<?> cheapest(Planner planner, Budget budget) {
    int outputs = table.forms().size();
    Plan<?> best = planner.plan(bits, phase ? 0 : outputs, budget);
    for (int s = 1; outputs == 1 && s <= Math.min(MOST_SELECTORS, bits - 3); s++) {
      Budget left = budget.less(SelectedSign.stored(s, phase));
      Plan<?> inner =
          left.ancillas() < 0 ? null : planner.plan(bits - s, (1 << s) - (phase ? 1 : 0), left);
      if (inner != null) {
        Plan<?> selected = SelectedSign.plan(s, phase, inner, budget);
        best = best == null || selected.beats(best) ? selected : best;
      }
    }
    return best;
  }
}
