package dev.qubake.processor.synthesize;

import dev.qubake.construct.Settings;
import dev.qubake.construct.Strategy;
import dev.qubake.processor.logic.LogicFunction;
import dev.qubake.processor.logic.Support;
import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.spec.Kind;
import dev.qubake.processor.spec.Specification;
import dev.qubake.processor.synthesize.candidate.Candidate;
import dev.qubake.processor.synthesize.candidate.Family;
import dev.qubake.processor.synthesize.graph.GraphFamily;
import dev.qubake.processor.synthesize.inplace.InPlaceFamily;
import dev.qubake.processor.synthesize.product.TranspositionProducts;
import dev.qubake.processor.synthesize.table.TableFamily;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a specification into the cheapest circuit that its settings allow. */
public final class Synthesizer {
  /** A transposition up to this width never takes an ancilla, in any gate set. */
  private static final int ANCILLA_FREE_WIDTH = 3;

  private Synthesizer() {}

  /** Throws a {@code Refusal} if no construction fits the settings and the limits. */
  public static Choice synthesize(Specification spec, Settings requested, Limits limits) {
    if (spec.width() > limits.get(Limit.WIDTH)) {
      throw limits.exceeded(
          Limit.WIDTH, "The circuit has " + spec.width() + " data qubits", "Use fewer bits");
    }
    boolean ancillaFree =
        requested.strategy() == Strategy.AUTO
            && spec.swaps() != null
            && spec.width() <= ANCILLA_FREE_WIDTH;
    Settings settings = ancillaFree ? requested.withAncillas(0).withBorrowed(0) : requested;
    List<Candidate> candidates = new ArrayList<>();
    for (Family family : families(spec, settings)) {
      candidates.addAll(family.candidates(spec, settings, limits));
    }
    Specification listed = asPoints(spec);
    if (listed != null) {
      for (Family family : families(listed, settings)) {
        candidates.addAll(family.candidates(listed, settings, limits));
      }
    }
    return Contest.run(candidates, settings, limits);
  }

  /** Returns a wide oracle that is 0 on all but a few evident inputs as the list of those. */
  private static @Nullable Specification asPoints(Specification spec) {
    LogicFunction logic = spec.logic();
    if (logic == null || spec.kind() == Kind.PERMUTATION || spec.pointCount() >= 0) {
      return null;
    }
    List<BigInteger> inputs = Support.of(logic);
    if (inputs == null) {
      return null;
    }
    Map<BigInteger, BigInteger> values = new HashMap<>();
    inputs.forEach(input -> values.put(input, spec.reference().apply(input)));
    return Specification.ofPoints(spec.kind(), spec.signature(), values);
  }

  /** An exact tie goes to the earlier family. */
  private static List<Family> families(Specification spec, Settings settings) {
    List<Family> families = new ArrayList<>();
    families.add(new TranspositionProducts());
    if (settings.strategy() == Strategy.AUTO) {
      families.add(new InPlaceFamily());
      families.add(new TableFamily());
      if (spec.logic() != null) {
        families.add(new GraphFamily());
      }
    }
    return families;
  }
}
