package dev.qubake.processor.synthesize.graph;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.construct.Settings;
import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.spec.Specification;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs plans for one specification under a cap, and builds only the cheapest. */
final class Planner {
  /** Bisection stops within this fraction of the count, since every step plans the circuit anew. */
  private static final int CLOSE_ENOUGH = 32;

  private static final int NODES_OVER_ALL_BISECTIONS = 1_500_000;
  private static final int FEWEST_BISECTIONS = 4;

  /** The last few ancillas can cost exponentially many gates, which nobody could run. */
  private static final int MOST_GATES_PER_NODE = 100;

  /** The work that may go into failed ways, which grows with the limit on gates. */
  private static final long LEAST_PATIENCE = 20_000_000;

  private static final int PATIENCE_PER_GATE = 4;

  private final Specification spec;
  private final Prices prices;
  private final Limits limits;
  private final int borrowed;
  private final long mostGates;
  private final int bisections;
  private final long patience;
  private long work;

  Planner(Specification spec, int nodes, Settings settings, Limits limits) {
    this.spec = spec;
    this.prices = Prices.of(settings);
    this.limits = limits;
    this.bisections = Math.max(FEWEST_BISECTIONS, NODES_OVER_ALL_BISECTIONS / nodes);
    this.mostGates = Math.min(limits.get(Limit.GATES), MOST_GATES_PER_NODE * (nodes + 1_000L));
    this.patience = Math.max(LEAST_PATIENCE, PATIENCE_PER_GATE * limits.get(Limit.GATES));
    this.borrowed = Math.min(settings.borrowed(), Ladder.MOST_NODES);
  }

  /** Returns the cheapest plan's circuit, or null if none fits. */
  @Nullable Circuit within(int ancillas, List<Consumer<Workspace>> plans) {
    return build(cheapest(ancillas, plans));
  }

  /** Returns a circuit on the fewest ancillas that bisection finds, or null if no plan applies. */
  @Nullable Circuit narrowest(List<Consumer<Workspace>> plans) {
    return bisect(-1, Long.MAX_VALUE, plans);
  }

  /**
   * Like {@link #narrowest}, but with bounded work, since the count is only wanted for an error.
   */
  @Nullable Circuit afterMissing(int cap, List<Consumer<Workspace>> plans) {
    // The search is heuristic, so while it is cheap a lower cap is still worth a try.
    return bisect(work > patience ? cap : -1, work + 2 * patience, plans);
  }

  private @Nullable Circuit bisect(int missed, long mostWork, List<Consumer<Workspace>> plans) {
    Workspace best = cheapest(Settings.NO_CAP, plans);
    int tooFew = missed;
    for (int step = 0; step < bisections && best != null && work < mostWork; step++) {
      if (best.ancillas() - best.ancillas() / CLOSE_ENOUGH <= tooFew + 1) {
        break;
      }
      // The geometric mean, because the answer is usually far nearer to 0 than to the plain count.
      int cap = (int) Math.sqrt((tooFew + 1.0) * best.ancillas());
      Workspace fitted = cheapest(cap, plans);
      tooFew = fitted == null ? cap : tooFew;
      best = fitted == null ? best : fitted;
    }
    return build(best);
  }

  private @Nullable Workspace cheapest(int ancillas, List<Consumer<Workspace>> plans) {
    // Without a cap the circuit is linear in the graph, and its size is reported, not avoided.
    long gateCap = ancillas == Settings.NO_CAP ? Long.MAX_VALUE : mostGates;
    Workspace best = null;
    for (Consumer<Workspace> plan : plans) {
      Workspace workspace =
          new Workspace(spec.width(), borrowed, ancillas, gateCap, patience, prices);
      if (workspace.attempt(() -> plan.accept(workspace))
          && (best == null || workspace.tape().price() < best.tape().price())) {
        best = workspace;
      }
      work += workspace.work();
    }
    return best;
  }

  private @Nullable Circuit build(@Nullable Workspace workspace) {
    if (workspace == null) {
      return null;
    }
    if (workspace.tape().gates() > limits.get(Limit.GATES)) {
      throw limits.exceeded(
          Limit.GATES,
          "The method's logic needs " + workspace.tape().gates() + " gates",
          "Narrow its inputs with @Bits or shorten its loops");
    }
    CircuitBuilder builder = spec.declare(Circuit.builder());
    int[] qubits = new int[spec.width() + borrowed + workspace.ancillas()];
    Arrays.setAll(qubits, i -> i < spec.width() ? i : -1);
    for (int i = spec.width() + borrowed; i < qubits.length; i++) {
      qubits[i] = builder.allocateAncilla();
    }
    IntUnaryOperator borrowOnFirstUse =
        i -> {
          qubits[i] = qubits[i] < 0 ? builder.borrowedAncillas(1).offset() : qubits[i];
          return qubits[i];
        };
    workspace.tape().play(builder, borrowOnFirstUse);
    return builder.build();
  }
}
