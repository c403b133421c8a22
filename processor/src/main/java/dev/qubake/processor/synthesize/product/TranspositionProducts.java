package dev.qubake.processor.synthesize.product;

import dev.qubake.circuit.Circuit;
import dev.qubake.construct.GateSet;
import dev.qubake.construct.Settings;
import dev.qubake.construct.Strategy;
import dev.qubake.construct.Transpositions;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.spec.Kind;
import dev.qubake.processor.spec.Specification;
import dev.qubake.processor.spec.Swap;
import dev.qubake.processor.synthesize.candidate.Bounds;
import dev.qubake.processor.synthesize.candidate.Candidate;
import dev.qubake.processor.synthesize.candidate.Family;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.IntStream;

/**
 * Products of transpositions. Under one of the paper's strategies there is one candidate, and its
 * circuit is final: lowering or cancelling it again would change the paper's counts.
 */
public final class TranspositionProducts implements Family {
  /** Beyond this many points, listing them for a better bound takes longer than it saves. */
  private static final int LISTED_FOR_BOUNDS = 1 << 16;

  @Override
  public List<Candidate> candidates(Specification spec, Settings settings, Limits limits) {
    if (settings.strategy() != Strategy.AUTO) {
      return List.of(new PaperProduct(spec, settings, limits).candidate());
    }
    int points = spec.pointCount();
    if (points < 0 || spec.width() == 0) {
      return List.of();
    }
    if (spec.kind() != Kind.PERMUTATION) {
      return PointGates.candidates(spec, points, settings);
    }
    List<Candidate> candidates = new ArrayList<>();
    List<Swap> swaps = spec.swaps();
    Bounds bounds = bounds(spec, points, settings);
    String name =
        points == 2 ? "one multi-controlled X between CNOTs" : "product of transpositions";
    candidates.add(
        new Candidate(name, bounds, () -> product(spec, Cycles.of(points(spec)), settings)));
    // Written swaps may be between closer states than those that the cycles give.
    if (swaps != null && swaps.size() > 1 && swaps.size() < points) {
      candidates.add(
          new Candidate(
              "product of the transpositions as written",
              bounds,
              () -> product(spec, Cycles.of(swaps), settings)));
    }
    return candidates;
  }

  static SortedMap<BigInteger, BigInteger> points(Specification spec) {
    return Objects.requireNonNull(spec.points());
  }

  /** Returns a product of cycles on the specification's registers. */
  static Circuit product(Specification spec, List<List<BigInteger>> cycles, Settings settings) {
    Circuit product = Transpositions.cycles(spec.width(), cycles, settings);
    return spec.declare(Circuit.builder()).apply(product, qubits(spec)).build();
  }

  /** Gates are all written before any cancel, so it is this many that must fit the limit. */
  static long gatesWritten(long flips, int controls, Settings settings) {
    return settings.gates() == GateSet.MULTI_CONTROLLED ? flips : flips * (2L * controls - 3);
  }

  static int[] qubits(Specification spec) {
    return IntStream.range(0, spec.width()).toArray();
  }

  /**
   * One multi-controlled X moves at most four points. Its Toffolis cancel against its neighbours'
   * only on bits that both leave alone, or where both move their points by the same difference.
   */
  private static Bounds bounds(Specification spec, int points, Settings settings) {
    if (spec.width() < 4) {
      return Bounds.UNKNOWN;
    }
    long flips = (points + 3L) / 4;
    long toffolis = flips;
    if (points <= LISTED_FOR_BOUNDS) {
      Set<BigInteger> differences = new HashSet<>();
      points(spec).forEach((x, image) -> differences.add(x.xor(image)));
      int widest = differences.stream().mapToInt(BigInteger::bitCount).max().orElse(0);
      toffolis = Math.max(flips, differences.size() * (widest - 2L) / 2);
    }
    return new Bounds(toffolis, gatesWritten(flips, spec.width() - 2, settings), 0);
  }
}
