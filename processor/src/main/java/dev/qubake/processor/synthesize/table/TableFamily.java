package dev.qubake.processor.synthesize.table;

import dev.qubake.construct.Settings;
import dev.qubake.processor.logic.lookup.Columns;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.TruthTable;
import dev.qubake.processor.spec.Specification;
import dev.qubake.processor.synthesize.candidate.Bounds;
import dev.qubake.processor.synthesize.candidate.Candidate;
import dev.qubake.processor.synthesize.candidate.Family;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/** The constructions for a function whose values are all known, as a table or as a few states. */
public final class TableFamily implements Family {
  @Override
  public List<Candidate> candidates(Specification spec, Settings settings, Limits limits) {
    Job job = new Job(spec, settings);
    int count = spec.pointCount();
    // A lone transposition has its own construction, which nothing here beats.
    if (count < 0 || (count == 2 && job.isPermutation())) {
      return List.of();
    }
    if (count == 0) {
      return List.of(job.permutation("empty circuit", Bounds.UNKNOWN, builder -> {}));
    }
    int bits = spec.signature().inputBits();
    TruthTable table = spec.table();
    List<Offer<Candidate>> offers = new ArrayList<>();
    if (table == null || (job.isPermutation() && 2L * count <= table.rows())) {
      offers.addAll(
          SparseOffers.of(
              job, count, () -> Points.of(bits, Objects.requireNonNull(spec.points()))));
    }
    if (table == null) {
      return Offer.plausible(offers, job.goal(), Long.MAX_VALUE);
    }
    List<BitSet> columns = Columns.of(table);
    DenseTable dense = new DenseTable(columns, bits);
    List<BitSet> origins = job.isPermutation() ? Columns.of(inverse(table)) : null;
    if (origins != null) {
      offers.addAll(DenseOffers.forPermutation(job, columns, origins));
    } else {
      int exceptions = Columns.exceptions(columns, bits).cardinality();
      if (exceptions > 0 && 4L * exceptions <= table.rows()) {
        offers.addAll(SparseOffers.of(job, exceptions, () -> Points.ofExceptions(columns, bits)));
      }
      offers.addAll(DenseOffers.forOracle(job, dense));
    }
    long ceiling =
        Math.min(Offer.worthBuilding(offers, job.goal()), DiagramOffers.ownLogicPrice(job));
    if (!dense.looksRandom()) {
      offers.addAll(DiagramOffers.of(job, columns, origins, ceiling, limits));
    }
    return Offer.plausible(offers, job.goal(), ceiling);
  }

  private static TruthTable inverse(TruthTable permutation) {
    TruthTable inverse = new TruthTable(permutation.inputBits(), permutation.inputBits());
    for (int row = 0; row < permutation.rows(); row++) {
      inverse.or((int) permutation.word(row), 0, row);
    }
    return inverse;
  }
}
