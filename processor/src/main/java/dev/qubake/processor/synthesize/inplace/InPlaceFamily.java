package dev.qubake.processor.synthesize.inplace;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.construct.Cost;
import dev.qubake.construct.Settings;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.TruthTable;
import dev.qubake.processor.spec.Kind;
import dev.qubake.processor.spec.Specification;
import dev.qubake.processor.synthesize.candidate.Bounds;
import dev.qubake.processor.synthesize.candidate.Candidate;
import dev.qubake.processor.synthesize.candidate.Family;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Offers the constructions that permute the data qubits without keeping a copy of them. */
public final class InPlaceFamily implements Family {
  /** A lone transposition has its own construction, and nothing here beats it. */
  private static final int FEWEST_POINTS = 3;

  private static final int MOST_OPTIMAL_BITS = 4;
  private static final int MOST_ROW_BY_ROW_BITS = 16;
  private static final int THOROUGH_ATTEMPTS = 6;

  /** Up to this width a matching is quick and luck outweighs an ancilla, so each count is tried. */
  private static final int MOST_QUICK_BITS = 6;

  /** Where one state in this many moves, a matching takes seconds and loses to transpositions. */
  private static final int SPARSE_RATIO = 16;

  @Override
  public List<Candidate> candidates(Specification spec, Settings settings, Limits limits) {
    int bits = spec.signature().inputBits();
    int points = spec.kind() == Kind.PERMUTATION ? spec.pointCount() : -1;
    List<Candidate> candidates = new ArrayList<>();
    if (points < FEWEST_POINTS) {
      return candidates;
    }
    TruthTable table = spec.table();
    if (table != null) {
      int[] images = IntStream.range(0, table.rows()).map(x -> (int) table.word(x)).toArray();
      if (AffineMap.isAffine(images)) {
        return List.of(candidate("affine map in place", spec, () -> AffineMap.flips(images)));
      }
      addTableCandidates(candidates, spec, settings, images);
    }
    if (bits > MOST_OPTIMAL_BITS) {
      int best = TranspositionGroups.bestGroupSize(bits);
      IntStream.of(best, 2)
          .distinct()
          .forEach(size -> candidates.add(groups(spec, settings, size)));
    }
    return candidates;
  }

  private static void addTableCandidates(
      List<Candidate> candidates, Specification spec, Settings settings, int[] images) {
    int bits = spec.signature().inputBits();
    if (bits <= MOST_OPTIMAL_BITS) {
      candidates.add(
          candidate("search over affine classes", spec, () -> OptimalSearch.flips(images)));
    }
    // A lookup and its inverse permute any table for about this many Toffolis, on about half as
    // many ancillas. Where that is allowed, a search goes on only while it may still be cheaper.
    int lookupToffolis = (int) (16 * Math.sqrt(images.length));
    boolean lookupFits =
        settings.ancillas() >= lookupToffolis / 2 && settings.minimize() != Cost.QUBITS;
    long groupToffolis = (long) spec.pointCount() * bits;
    long budget =
        lookupFits && settings.minimize() == Cost.TOFFOLI ? lookupToffolis : 2 * groupToffolis;
    if (bits <= MOST_ROW_BY_ROW_BITS) {
      candidates.add(
          candidate("transformation-based synthesis", spec, () -> RowByRow.flips(images, budget)));
    }
    boolean quick = bits <= MOST_QUICK_BITS;
    boolean dense = (long) SPARSE_RATIO * spec.pointCount() > images.length;
    if (bits >= WireMatching.FEWEST_BITS && bits <= WireMatching.MOST_BITS && (quick || dense)) {
      int attempts = lookupFits && !quick ? 1 : THOROUGH_ATTEMPTS;
      int perWire =
          (int) Math.min(groupToffolis / 2, lookupFits ? lookupToffolis / bits : Long.MAX_VALUE);
      int most =
          Math.min(settings.ancillas(), lookupFits && !quick ? 1 : WireMatching.MOST_ANCILLAS);
      IntStream counts =
          settings.minimize() == Cost.QUBITS
              ? IntStream.of(0, Math.min(most, 1))
              : IntStream.rangeClosed(quick ? 0 : most, most);
      // Not a true bound: where a method's own logic is this cheap, seconds of search do not pay.
      Bounds bounds = new Bounds(spec.logic() == null ? 0 : 2L * bits, 0, 0);
      for (int ancillas : counts.distinct().toArray()) {
        String name =
            "wire-by-wire matching on " + ancillas + (ancillas == 1 ? " ancilla" : " ancillas");
        candidates.add(
            new Candidate(
                name,
                bounds,
                () ->
                    circuit(
                        spec, ancillas, WireMatching.flips(images, ancillas, attempts, perWire))));
      }
    }
  }

  private static Candidate groups(Specification spec, Settings settings, int size) {
    int bits = spec.signature().inputBits();
    boolean neverAlone = settings.ancillas() == 0 || settings.minimize() == Cost.QUBITS;
    // Each group has at least its wide gate.
    long wideGates = spec.pointCount() / (2L * size);
    long toffolis = wideGates * TranspositionGroups.wideGateToffolis(bits, size);
    return new Candidate(
        "transpositions in groups of " + size,
        new Bounds(toffolis, toffolis, 0),
        () ->
            TranspositionGroups.write(
                    Objects.requireNonNull(spec.points()),
                    bits,
                    size,
                    neverAlone,
                    spec.declare(Circuit.builder()))
                .build());
  }

  private static Candidate candidate(
      String name, Specification spec, Supplier<@Nullable List<Flip>> search) {
    return new Candidate(name, Bounds.UNKNOWN, () -> circuit(spec, 0, search.get()));
  }

  private static @Nullable Circuit circuit(
      Specification spec, int ancillas, @Nullable List<Flip> flips) {
    if (flips == null) {
      return null;
    }
    CircuitBuilder out = spec.declare(Circuit.builder());
    int bits = spec.signature().inputBits();
    int[] wires = IntStream.range(0, bits + ancillas).toArray();
    for (int wire = bits; wire < wires.length; wire++) {
      wires[wire] = out.allocateAncilla();
    }
    return Flip.write(flips, wires, out).build();
  }
}
