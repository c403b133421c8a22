package dev.qubake.processor.synthesize.table;

import dev.qubake.construct.Cost;
import dev.qubake.processor.logic.LogicFunction;
import dev.qubake.processor.logic.lookup.TableLogic;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.spec.Specification;
import dev.qubake.processor.synthesize.candidate.Candidate;
import dev.qubake.processor.synthesize.graph.GraphFamily;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The candidates for a table that has a small XOR-AND graph, such as a decision diagram or the
 * result of a search. The graph is made reversible as a wide method's would be.
 */
final class DiagramOffers {
  /** A graph with many more ANDs than there are ancillas would be recomputed too often. */
  private static final int ANDS_PER_ANCILLA = 4;

  private DiagramOffers() {}

  /**
   * Returns candidates if a graph is found that may cost less than a price.
   *
   * @param origins the columns of a permutation's inverse, and null for an oracle
   */
  static List<Offer<Candidate>> of(
      Job job, List<BitSet> columns, @Nullable List<BitSet> origins, long price, Limits limits) {
    Specification spec = job.spec();
    Budget budget = job.budget();
    int bits = spec.signature().inputBits();
    long mostAnds =
        Math.min(
            price / Math.min(budget.pair(), budget.flip(2)),
            ANDS_PER_ANCILLA * ((long) budget.ancillas() + bits));
    LogicFunction logic = TableLogic.within(mostAnds, columns, bits, limits);
    if (logic == null || logic.ands() == 0) {
      return List.of();
    }
    Specification asLogic =
        Specification.ofLogic(spec.kind(), spec.signature(), logic, spec.reference());
    LogicFunction inverse =
        origins == null ? null : TableLogic.within(mostAnds, origins, bits, limits);
    long expected = Math.min(price, price(job, logic, inverse));
    return new GraphFamily()
            .candidates(
                inverse == null ? asLogic : asLogic.withInverse(inverse), job.settings(), limits)
            .stream()
            .map(
                plain -> new Candidate("table as " + plain.name(), plain.bounds(), plain.circuit()))
            .map(
                candidate ->
                    new Offer<>(candidate, expected == price ? 0 : expected, expected < price))
            .toList();
  }

  /** Returns the most that the method's own graph will cost, which nothing here need exceed. */
  static long ownLogicPrice(Job job) {
    LogicFunction logic = job.spec().logic();
    return logic == null ? Long.MAX_VALUE : price(job, logic, job.spec().inverse());
  }

  /** Returns the price of computing and erasing every AND, if that is sure to be possible. */
  private static long price(Job job, LogicFunction logic, @Nullable LogicFunction inverse) {
    long ands = logic.ands() + (inverse == null ? 0L : inverse.ands());
    boolean fits = job.budget().ancillas() >= 3 * ands + 2L * job.inputs().length;
    boolean complete = inverse != null || !job.isPermutation();
    return fits && complete && job.goal() == Cost.TOFFOLI
        ? ands * job.budget().pair()
        : Long.MAX_VALUE;
  }
}
