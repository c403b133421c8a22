package dev.qubake.processor.synthesize.table;

import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.processor.logic.lookup.Columns;
import dev.qubake.processor.synthesize.candidate.Bounds;
import dev.qubake.processor.synthesize.candidate.Candidate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The candidates that read a whole table.
 *
 * <p>A permutation looks up x + p(x) into ancillas, adds that to x, and erases it with the table of
 * the inverse. With measurement it is erased by measuring in the X basis instead, which leaves only
 * signs to repair and so takes no Toffoli onto an output (Berry, Gidney, Motta, McClean and
 * Babbush).
 */
final class DenseOffers {
  private final Job job;
  private final int bits;

  private DenseOffers(Job job) {
    this.job = job;
    this.bits = job.inputs().length;
  }

  static List<Offer<Candidate>> forOracle(Job job, DenseTable table) {
    DensePlans plans = new DensePlans(table, job.isPhase());
    List<Offer<Candidate>> offers = new ArrayList<>();
    for (Budget budget : job.budgets(0)) {
      for (Offer<Plan<?>> offer : plans.within(budget)) {
        offers.add(
            offer.map(
                plan ->
                    job.oracle(
                        job.label(plan.name(), budget),
                        new Bounds(0, table.leastGates(plan), 0),
                        sink -> table.add(job.inputs(), sink, plan.reader()))));
      }
    }
    return offers;
  }

  static List<Offer<Candidate>> forPermutation(Job job, List<BitSet> images, List<BitSet> origins) {
    return new DenseOffers(job).permutation(images, origins);
  }

  private List<Offer<Candidate>> permutation(List<BitSet> images, List<BitSet> origins) {
    int[] moving = IntStream.range(0, bits).filter(i -> !change(images, i).isEmpty()).toArray();
    List<BitSet> arriving = IntStream.of(moving).mapToObj(i -> change(origins, i)).toList();
    DenseTable forward =
        new DenseTable(IntStream.of(moving).mapToObj(i -> change(images, i)).toList(), bits);
    DenseTable backward = new DenseTable(arriving, bits);
    List<Offer<Candidate>> offers = new ArrayList<>();
    if (moving.length > job.budget().ancillas()) {
      return offers;
    }
    DensePlans lookups = new DensePlans(forward, false);
    DensePlans erasures = new DensePlans(backward, false);
    for (Budget budget : job.budgets(moving.length)) {
      Budget left = budget.less(moving.length);
      List<Offer<Plan<?>>> erasing = erasures.unitaryWithin(left);
      Plan<?> repair = budget.measured() ? DensePlans.conditionalSigns(bits, budget) : null;
      for (Offer<Plan<?>> lookup : lookups.within(left)) {
        Plan<?> plan = lookup.item();
        Offer<Plan<?>> erasure =
            erasing.stream()
                .filter(other -> other.item().name().equals(plan.name()))
                .findFirst()
                .orElse(DensePlans.cheapest(erasing));
        Bounds bounds = new Bounds(0, forward.leastGates(plan), moving.length);
        Candidate unitary =
            job.permutation(
                job.label(plan.name() + ", erased by the inverse", budget),
                bounds,
                builder ->
                    Qubits.withAncillas(
                        builder,
                        moving.length,
                        change -> {
                          move(builder, forward, plan, moving, change);
                          builder.inverse(
                              b ->
                                  backward.add(
                                      job.inputs(),
                                      Sink.ontoZeroes(b, change),
                                      erasure.item().reader()));
                        }));
        boolean reliable = lookup.reliable() && erasure.reliable();
        offers.add(new Offer<>(unitary, lookup.price() + erasure.price(), reliable));
        if (repair != null) {
          Candidate measured =
              job.permutation(
                  job.label(plan.name() + ", erased by measurement", budget),
                  bounds,
                  builder -> moveAndMeasure(builder, forward, plan, moving, arriving, repair));
          offers.add(new Offer<>(measured, lookup.price() + repair.price(), lookup.reliable()));
        }
      }
    }
    return offers;
  }

  private void move(
      CircuitBuilder builder, DenseTable table, Plan<?> plan, int[] moving, int[] change) {
    table.add(job.inputs(), Sink.ontoZeroes(builder, change), plan.reader());
    for (int i = 0; i < moving.length; i++) {
      builder.cnot(change[i], moving[i]);
    }
  }

  private void moveAndMeasure(
      CircuitBuilder builder,
      DenseTable table,
      Plan<?> plan,
      int[] moving,
      List<BitSet> arriving,
      Plan<?> repair) {
    int[] outcomes =
        Qubits.withMeasuredAncillas(
            builder, moving.length, change -> move(builder, table, plan, moving, change));
    List<BitSet> forms = arriving.stream().map(column -> Columns.moebius(column, bits)).toList();
    repair.reader().read(job.inputs(), forms, Sink.signsIf(builder, 0, outcomes));
  }

  /** Returns where a map changes one bit. */
  private BitSet change(List<BitSet> columns, int bit) {
    return Columns.xor(columns.get(bit), Columns.moebius(Columns.unit(1 << bit), bits));
  }
}
