package dev.qubake.processor.synthesize;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Costs;
import dev.qubake.construct.Cancellation;
import dev.qubake.construct.Lowering;
import dev.qubake.construct.Settings;
import dev.qubake.construct.Strategy;
import dev.qubake.construct.UnmetCapException;
import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import dev.qubake.processor.synthesize.candidate.Bounds;
import dev.qubake.processor.synthesize.candidate.Candidate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds one member's candidates, most promising first, and keeps the best that fits. */
final class Contest {
  private record Leader(Circuit circuit, Circuit unlowered, int entry) {}

  private record Miss(String construction, UnmetCapException why) {}

  private final Settings settings;
  private final Limits limits;
  private final Ranking ranking;
  private final List<Considered> considered = new ArrayList<>();
  private @Nullable Leader leader;
  private @Nullable Miss nearestMiss;
  private @Nullable Refusal refusal;
  private long fewestGatesPastLimit = Long.MAX_VALUE;

  private Contest(Settings settings, Limits limits) {
    this.settings = settings;
    this.limits = limits;
    this.ranking = new Ranking(settings);
  }

  static Choice run(List<Candidate> candidates, Settings settings, Limits limits) {
    Contest contest = new Contest(settings, limits);
    List<Candidate> ordered = new ArrayList<>(candidates);
    if (ordered.size() > 1) {
      ordered.sort(contest::compareChances);
    }
    for (Candidate candidate : ordered) {
      contest.enter(candidate);
    }
    return contest.result();
  }

  /** Those over the cap come last, and are built only to say what cap would do. */
  private int compareChances(Candidate first, Candidate second) {
    int cap = settings.ancillas();
    int byAncillas =
        Integer.compare(
            Math.max(first.bounds().ancillas(), cap), Math.max(second.bounds().ancillas(), cap));
    return byAncillas != 0
        ? byAncillas
        : Long.compare(first.bounds().toffolis(), second.bounds().toffolis());
  }

  private void enter(Candidate candidate) {
    String name = candidate.name();
    try {
      String hopeless = whyHopeless(candidate.bounds());
      Circuit built = hopeless == null ? candidate.circuit().get() : null;
      if (built == null) {
        note(name, null, hopeless == null ? "found no circuit within its budget" : hopeless);
      } else {
        judge(name, built);
      }
    } catch (UnmetCapException e) {
      if (nearestMiss == null || e.ancillas() < nearestMiss.why.ancillas()) {
        nearestMiss = new Miss(name, e);
      }
      note(name, null, "needs ancillas = " + e.ancillas());
    } catch (Refusal e) {
      if (e.tag() != Tag.LIMIT) {
        throw e;
      }
      refusal = refusal == null ? e : refusal;
      note(name, null, "passes a limit");
    }
  }

  private @Nullable String whyHopeless(Bounds bounds) {
    if (bounds.ancillas() > settings.ancillas()
        && (leader != null
            || (nearestMiss != null && bounds.ancillas() >= nearestMiss.why.ancillas()))) {
      return "needs at least " + bounds.ancillas() + " ancillas";
    }
    if (leader != null && ranking.mustLose(bounds, leader.circuit)) {
      return "cannot be cheaper";
    }
    return whyTooLarge(ranking.leastGates(bounds));
  }

  private @Nullable String whyTooLarge(long gates) {
    if (gates <= limits.get(Limit.GATES)) {
      return null;
    }
    fewestGatesPastLimit = Math.min(fewestGatesPastLimit, gates);
    return "needs at least " + gates + " gates";
  }

  private void judge(String name, Circuit built) {
    Circuit circuit = built;
    Circuit unlowered = built;
    // The paper's strategies come lowered in the paper's own way.
    if (settings.strategy() == Strategy.AUTO) {
      unlowered = Cancellation.cancel(built);
      // Lowering can still cancel Toffolis, so only half of them count as certain.
      long toffolis = Ranking.toffolis(unlowered) / 2;
      String hopeless = whyHopeless(new Bounds(toffolis, unlowered.gates().size(), 0));
      if (hopeless != null) {
        note(name, null, hopeless);
        return;
      }
      circuit = Lowering.lower(unlowered, settings);
    }
    String tooLarge = whyTooLarge(circuit.gates().size());
    if (tooLarge == null && (leader == null || ranking.beats(circuit, leader.circuit))) {
      leader = new Leader(circuit, unlowered, considered.size());
    }
    note(name, circuit.costs(), tooLarge == null ? "is not cheaper" : tooLarge);
  }

  private void note(String name, @Nullable Costs costs, String verdict) {
    considered.add(new Considered(name, costs, verdict));
  }

  private Choice result() {
    if (leader == null) {
      throw failure();
    }
    String name = considered.get(leader.entry).name();
    considered.set(leader.entry, new Considered(name, leader.circuit.costs(), "chosen"));
    return new Choice(leader.circuit, leader.unlowered, name, List.copyOf(considered));
  }

  private Refusal failure() {
    if (nearestMiss != null) {
      return new Refusal(
          Tag.CAP,
          "No construction fits the caps. The smallest count of clean ancillas reached is %s (%s). %s"
              .formatted(
                  nearestMiss.why.ancillas(),
                  nearestMiss.construction,
                  nearestMiss.why.getMessage()));
    }
    if (fewestGatesPastLimit != Long.MAX_VALUE) {
      return limits.exceeded(
          Limit.GATES,
          "The smallest circuit found needs at least " + fewestGatesPastLimit + " gates",
          "Narrow the input or allow more ancillas");
    }
    return refusal != null
        ? refusal
        : new Refusal(
            Tag.UNSUPPORTED,
            "No construction applies to this member under " + settings + ". Relax its @Synthesis.");
  }
}
