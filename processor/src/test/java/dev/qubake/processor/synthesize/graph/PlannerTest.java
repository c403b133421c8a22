package dev.qubake.processor.synthesize.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.circuit.Circuit;
import dev.qubake.construct.Settings;
import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.LogicFunction;
import dev.qubake.processor.logic.Words;
import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Port;
import dev.qubake.processor.model.Signature;
import dev.qubake.processor.spec.Kind;
import dev.qubake.processor.spec.Specification;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** The search after a missed cap, on a plan that only claims its work. */
class PlannerTest {
  private static final int MISSED = 10;
  private static final int NEEDED = 50;
  private static final int PLAIN = 1_000;
  private static final long COSTLY = 60_000_000;

  private final List<Integer> caps = new ArrayList<>();

  @Test
  void aCheapSearchFindsTheSmallestCount() {
    assertThat(smallestCount(1, Limits.DEFAULT)).isBetween(NEEDED, NEEDED + 1);
  }

  @Test
  void aCostlySearchTriesOneMoreCapAboveTheMissedOne() {
    int count = smallestCount(COSTLY, Limits.DEFAULT);
    assertThat(count).isBetween(NEEDED, PLAIN - 1);
    assertThat(caps).containsExactly(MISSED, count);
  }

  @Test
  void aHigherLimitOnGatesBuysALongerSearch() {
    assertThat(smallestCount(COSTLY, Limits.DEFAULT.with(Limit.GATES, 500_000_000)))
        .isBetween(NEEDED, NEEDED + 1);
  }

  private int smallestCount(long work, Limits limits) {
    Words words = new Words(new Graph(1, limits));
    LogicFunction function = new LogicFunction(words.graph(), words.input(0, 1));
    Signature signature =
        new Signature(
            List.of(Port.state(1)), new Port("result", Port.STATE, 1, false, Port.SCALAR));
    Specification spec =
        Specification.ofLogic(Kind.ORACLE, signature, function, function::evaluate);
    List<Consumer<Workspace>> plans = List.of(workspace -> plan(workspace, work));
    Planner planner = new Planner(spec, 1, Settings.DEFAULT, limits);
    assertThat(planner.within(MISSED, plans)).isNull();
    Circuit circuit = planner.afterMissing(MISSED, plans);
    assertThat(circuit).isNotNull();
    return circuit.cleanAncillas();
  }

  private void plan(Workspace workspace, long work) {
    int free = workspace.free();
    if (free < PLAIN) {
      caps.add(free);
      workspace.spendEffort(work);
    }
    for (int i = 0; i < Math.max(NEEDED, Math.min(free, PLAIN)); i++) {
      workspace.flip(workspace.allocate());
    }
  }
}
