package dev.qubake.processor.synthesize.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.circuit.Circuit;
import dev.qubake.construct.Cancellation;
import dev.qubake.construct.GateSet;
import dev.qubake.construct.Lowering;
import dev.qubake.construct.Settings;
import dev.qubake.construct.UnmetCapException;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.spec.Specification;
import dev.qubake.processor.synthesize.Choice;
import dev.qubake.processor.synthesize.candidate.Candidate;
import dev.qubake.processor.verify.Verifier;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The check of action, phases, ancillas, promises and bounds that every construction passes. */
final class Check {
  private Check() {}

  /** Checks every candidate, and returns those that fit the caps, lowered, by name. */
  static Map<String, Circuit> all(Specification spec, Settings settings) {
    Map<String, Circuit> circuits = new LinkedHashMap<>();
    for (Candidate candidate : new TableFamily().candidates(spec, settings, Limits.DEFAULT)) {
      try {
        Circuit built = candidate.circuit().get();
        if (built != null) {
          Circuit lowered = Lowering.lower(Cancellation.cancel(built), settings);
          Choice choice = new Choice(lowered, built, candidate.name(), List.of());
          Verifier.verify(spec, choice, Limits.DEFAULT);
          checkBounds(candidate, built);
          circuits.put(candidate.name(), lowered);
        }
      } catch (UnmetCapException e) {
        assertThat(e.ancillas()).isGreaterThan(settings.ancillas());
      }
    }
    return circuits;
  }

  /** Returns the checked circuit of one construction, which must be offered and fit. */
  static Circuit named(String name, Specification spec, Settings settings) {
    Map<String, Circuit> circuits = all(spec, settings);
    assertThat(circuits.keySet()).contains(name);
    return circuits.get(name);
  }

  /** Returns the checked circuit with the fewest Toffoli or T gates, then the fewest qubits. */
  static Circuit best(Specification spec, Settings settings) {
    return all(spec, settings).values().stream()
        .min(Comparator.comparingInt(Check::cost).thenComparingInt(Circuit::qubits))
        .orElseThrow();
  }

  /** Returns the T gates or Toffolis, with a gate of k controls as 2k - 3. */
  static int cost(Circuit circuit) {
    int cost = circuit.costs().t();
    for (int i = 0; i < circuit.gates().size(); i++) {
      cost += Math.max(0, 2 * circuit.gates().controlCount(i) - 3);
    }
    return cost;
  }

  private static void checkBounds(Candidate candidate, Circuit built) {
    int toffolis = Lowering.lower(built, GateSet.TOFFOLI).costs().toffoli();
    assertThat(candidate.bounds().toffolis()).as(candidate.name()).isLessThanOrEqualTo(toffolis);
    assertThat(candidate.bounds().gates())
        .as(candidate.name())
        .isLessThanOrEqualTo(built.gates().size());
    assertThat(candidate.bounds().ancillas())
        .as(candidate.name())
        .isLessThanOrEqualTo(built.cleanAncillas());
  }
}
