package dev.qubake.processor.synthesize;

import dev.qubake.construct.Cost;
import dev.qubake.construct.Settings;
import dev.qubake.construct.Strategy;
import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import dev.qubake.processor.spec.Specification;
import dev.qubake.processor.synthesize.candidate.Candidate;
import dev.qubake.processor.synthesize.candidate.Family;
import dev.qubake.processor.synthesize.graph.GraphFamily;
import dev.qubake.processor.synthesize.inplace.InPlaceFamily;
import dev.qubake.processor.synthesize.product.TranspositionProducts;
import dev.qubake.processor.synthesize.table.TableFamily;
import java.util.ArrayList;
import java.util.List;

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
    Choice choice = choose(spec, settings, limits);
    boolean heuristic = settings.minimize() == Cost.DEPTH || settings.minimize() == Cost.CNOT;
    if (!heuristic || settings.strategy() != Strategy.AUTO) {
      return choice;
    }
    // Constructions aim at these goals by rules of thumb, and now and then the default does better.
    try {
      Choice usual = choose(spec, settings.withMinimize(Cost.TOFFOLI), limits);
      return new Ranking(settings).beats(usual.circuit(), choice.circuit()) ? usual : choice;
    } catch (Refusal refusal) {
      if (refusal.tag() != Tag.LIMIT && refusal.tag() != Tag.CAP) {
        throw refusal;
      }
      return choice;
    }
  }

  private static Choice choose(Specification spec, Settings settings, Limits limits) {
    List<Candidate> candidates = new ArrayList<>();
    for (Family family : families(spec, settings)) {
      candidates.addAll(family.candidates(spec, settings, limits));
    }
    Specification listed = spec.asFewPoints();
    if (listed != null) {
      for (Family family : families(listed, settings)) {
        candidates.addAll(family.candidates(listed, settings, limits));
      }
    }
    return Contest.run(candidates, settings, limits);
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
