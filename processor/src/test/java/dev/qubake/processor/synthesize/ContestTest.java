package dev.qubake.processor.synthesize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.construct.Cost;
import dev.qubake.construct.GateSet;
import dev.qubake.construct.Settings;
import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.synthesize.candidate.Bounds;
import dev.qubake.processor.synthesize.candidate.Candidate;
import java.util.List;
import org.junit.jupiter.api.Test;

class ContestTest {
  /** Only the costs matter here: no two neighbouring gates commute, so none cancels. */
  private static Candidate costing(String name, int toffolis, int cnots, int ancillas) {
    CircuitBuilder builder = Circuit.builder();
    builder.register("q", 6);
    for (int i = 0; i < toffolis; i++) {
      builder.toffoli(i % 3, (i + 1) % 3, (i + 2) % 3);
    }
    for (int i = 0; i < cnots; i++) {
      builder.cnot(3 + i % 3, 3 + (i + 1) % 3);
    }
    for (int i = 0; i < ancillas; i++) {
      builder.allocateAncilla();
    }
    return new Candidate(name, new Bounds(0, 0, ancillas), builder::build);
  }

  private static String winner(Settings settings, Candidate... candidates) {
    return Contest.run(List.of(candidates), settings, Limits.DEFAULT).construction();
  }

  @Test
  void eachCostPicksItsOwnWinner() {
    Candidate[] all = {
      costing("toffoli", 1, 9, 3),
      costing("cnot", 8, 0, 3),
      costing("depth", 4, 4, 3),
      costing("qubits", 9, 9, 1)
    };
    for (Cost cost : Cost.values()) {
      assertThat(winner(Settings.DEFAULT.withMinimize(cost), all))
          .isEqualToIgnoringCase(cost.name());
    }
  }

  @Test
  void tiesGoToFewerQubitsThenFewerCnots() {
    assertThat(
            winner(
                Settings.DEFAULT,
                costing("wide", 2, 0, 2),
                costing("busy", 2, 5, 1),
                costing("best", 2, 4, 1)))
        .isEqualTo("best");
  }

  @Test
  void theWinnerIsLoweredAndEveryCandidateIsAccountedFor() {
    Candidate hopeless =
        new Candidate(
            "hopeless",
            new Bounds(1000, 1000, 0),
            () -> {
              throw new AssertionError("built");
            });
    Choice choice =
        Contest.run(
            List.of(
                hopeless,
                costing("wide", 0, 1, 5),
                new Candidate("none", Bounds.UNKNOWN, () -> null),
                costing("fits", 1, 0, 0)),
            Settings.DEFAULT.withAncillas(2).withGates(GateSet.CLIFFORD_T),
            Limits.DEFAULT);
    assertThat(choice.circuit().costs().t()).isEqualTo(7);
    assertThat(choice.unlowered().costs().toffoli()).isEqualTo(1);
    assertThat(choice.considered())
        .map(each -> each.name() + ": " + each.verdict())
        .containsExactly(
            "none: found no circuit within its budget",
            "fits: chosen",
            "hopeless: cannot be cheaper",
            "wide: needs at least 5 ancillas");
  }

  @Test
  void anUnmetCapGivesTheSmallestCountReached() {
    assertThatThrownBy(
            () ->
                winner(
                    Settings.DEFAULT.withAncillas(2),
                    costing("large", 1, 0, 9),
                    costing("small", 5, 0, 4)))
        .hasMessageContainingAll("reached is 4 (small)", "Use ancillas = 4");
  }

  @Test
  void aCircuitPastTheGateLimitIsRefused() {
    Limits limits = Limits.DEFAULT.with(Limit.GATES, 10);
    assertThatThrownBy(
            () -> Contest.run(List.of(costing("long", 8, 8, 0)), Settings.DEFAULT, limits))
        .hasMessageContainingAll("16 gates", "limit is 10", "-Aqubake.maxGates");
  }
}
