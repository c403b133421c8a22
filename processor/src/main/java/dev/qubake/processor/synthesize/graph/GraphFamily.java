package dev.qubake.processor.synthesize.graph;

import dev.qubake.circuit.Circuit;
import dev.qubake.construct.Cost;
import dev.qubake.construct.GateSet;
import dev.qubake.construct.Settings;
import dev.qubake.processor.logic.LogicFunction;
import dev.qubake.processor.logic.rewrite.Rewriter;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.spec.Kind;
import dev.qubake.processor.spec.Specification;
import dev.qubake.processor.synthesize.candidate.Bounds;
import dev.qubake.processor.synthesize.candidate.Candidate;
import dev.qubake.processor.synthesize.candidate.Family;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Circuits that follow a method's logic, at any width: at most two Toffolis, or four T measured,
 * for each AND. Under a cap on ancillas they overwrite values and recompute them.
 */
public final class GraphFamily implements Family {
  @Override
  public List<Candidate> candidates(Specification spec, Settings settings, Limits limits) {
    LogicFunction logic = spec.logic();
    if (logic == null || spec.width() == 0) {
      return List.of();
    }
    return new Offers(spec, logic, settings, limits).list();
  }

  /** A function in the forms that plans start from, each made when first needed. */
  private static final class Forms {
    private final LogicFunction written;
    private @Nullable LogicFunction merged;
    private @Nullable LogicFunction reduced;
    private @Nullable LogicFunction byWords;

    Forms(LogicFunction written) {
      this.written = written;
    }

    LogicFunction merged() {
      merged = merged == null ? Rewriter.mergeSums(written) : merged;
      return merged;
    }

    LogicFunction reduced() {
      reduced = reduced == null ? Rewriter.reduceAnds(merged()) : reduced;
      return reduced;
    }

    LogicFunction byWords() {
      byWords = byWords == null ? Rewriter.reduceAndsBetweenSums(merged()) : byWords;
      return byWords;
    }

    LogicFunction shallow() {
      return Rewriter.reduceAnds(Rewriter.reduceDepth(written));
    }
  }

  /** The candidates for one specification, which share its rewritten forms. */
  private static final class Offers {
    private static final int NONE_FITS = Integer.MAX_VALUE;

    private final Specification spec;
    private final Settings settings;
    private final Planner planner;
    private final Forms forward;
    private final @Nullable Forms inverse;
    private final Style usual;
    private final List<Candidate> candidates = new ArrayList<>();
    private int fewestAncillas = NONE_FITS;

    Offers(Specification spec, LogicFunction logic, Settings settings, Limits limits) {
      this.spec = spec;
      this.settings = settings;
      planner = new Planner(spec, logic.graph().size(), settings, limits);
      forward = new Forms(logic);
      LogicFunction back = spec.inverse();
      inverse = back == null ? null : new Forms(back);
      usual = new Style(settings.gates() != GateSet.CLIFFORD_T_MEASURED, Style.USUAL_PARITY, true);
    }

    List<Candidate> list() {
      if (spec.kind() == Kind.PERMUTATION) {
        offer("logic in place", () -> inPlace(usual));
      }
      if (spec.kind() != Kind.PERMUTATION || inverse != null) {
        offer(inverse == null ? "logic" : "logic and its inverse", () -> outOfPlace(usual));
      }
      if (spec.kind() != Kind.PERMUTATION) {
        candidates.add(
            new Candidate("logic without ancillas", Bounds.UNKNOWN, this::withoutAncilla));
      }
      if (settings.minimize() == Cost.CNOT || settings.minimize() == Cost.DEPTH) {
        offer("logic with parities on ancillas", () -> all(Style.WIDE));
        offer("logic with short parities", () -> all(Style.SHORT_PARITIES));
      }
      if (settings.minimize() == Cost.DEPTH) {
        offer("logic with lookahead adders", () -> plan(Forms::shallow, Style.WIDE));
      }
      if (settings.minimize() == Cost.QUBITS || settings.ancillas() != Settings.NO_CAP) {
        candidates.add(new Candidate("logic on fewest ancillas", Bounds.UNKNOWN, this::narrowest));
      }
      return candidates;
    }

    private void offer(String name, Supplier<List<Consumer<Workspace>>> plans) {
      Supplier<@Nullable Circuit> circuit =
          () -> {
            Circuit built = planner.within(settings.ancillas(), plans.get());
            fewestAncillas =
                Math.min(fewestAncillas, built == null ? NONE_FITS : built.cleanAncillas());
            return built;
          };
      candidates.add(new Candidate(name, Bounds.UNKNOWN, circuit));
    }

    /** An adder or comparison that takes one ancilla needs none, and ties go to fewer qubits. */
    private @Nullable Circuit withoutAncilla() {
      return fewestAncillas == 1 ? planner.within(0, plan(Forms::byWords, usual)) : null;
    }

    /** Under an unmet cap, this circuit tells the user which cap would do. */
    private @Nullable Circuit narrowest() {
      if (fewestAncillas == NONE_FITS && settings.ancillas() != Settings.NO_CAP) {
        return planner.afterMissing(settings.ancillas(), all(usual));
      }
      return settings.minimize() == Cost.QUBITS ? planner.narrowest(all(usual)) : null;
    }

    private List<Consumer<Workspace>> all(Style style) {
      List<Consumer<Workspace>> plans = new ArrayList<>(outOfPlace(style));
      if (spec.kind() == Kind.PERMUTATION) {
        plans.addAll(inPlace(style));
      }
      return plans;
    }

    private List<Consumer<Workspace>> outOfPlace(Style style) {
      List<Consumer<Workspace>> plans = new ArrayList<>(plan(Forms::reduced, style));
      if (forward.reduced().ands() == 0 && spec.kind() != Kind.PERMUTATION) {
        plans.clear();
        plans.add(Plans.oracle(spec.kind(), forward.reduced(), Style.LEAN));
        if (spec.kind() == Kind.ORACLE) {
          plans.add(Plans.affineOracle(forward.reduced()));
        }
      } else if (settings.ancillas() != Settings.NO_CAP || settings.minimize() == Cost.QUBITS) {
        // Shared ANDs can tie steps together that could each have run in place.
        if (!forward.reduced().equals(forward.byWords())) {
          plans.addAll(plan(Forms::byWords, style));
        }
      }
      return plans;
    }

    private List<Consumer<Workspace>> plan(Function<Forms, LogicFunction> form, Style style) {
      if (spec.kind() != Kind.PERMUTATION) {
        return List.of(Plans.oracle(spec.kind(), form.apply(forward), style));
      }
      return inverse == null
          ? List.of()
          : List.of(Plans.withInverse(form.apply(forward), form.apply(inverse), style));
    }

    private List<Consumer<Workspace>> inPlace(Style style) {
      List<Consumer<Workspace>> plans = new ArrayList<>();
      for (LogicFunction form :
          Stream.of(forward.reduced(), forward.byWords(), forward.written).distinct().toList()) {
        plans.add(Plans.inPlace(form, true, style));
        plans.add(form.ands() == 0 ? Plans.affineInPlace(form) : Plans.inPlace(form, false, style));
      }
      return plans;
    }
  }
}
