package dev.qubake.samples.paper;

import dev.qubake.construct.Settings;
import dev.qubake.construct.Strategy;

/** The constructions that are compared. The Gray code uses Lemma 2 in (a) and Lemma 3 in (b). */
enum Method {
  THEOREM_A("Thm 3 (a)", Strategy.HADAMARD_TWO_ANCILLAS, Settings.NO_CAP),
  THEOREM_B("Thm 3 (b)", Strategy.HADAMARD_LADDER, Settings.NO_CAP),
  GRAY_A("Gray code (a)", Strategy.GRAY_CODE, 1),
  GRAY_B("Gray code (b)", Strategy.GRAY_CODE, Settings.NO_CAP),
  AUTO("AUTO", Strategy.AUTO, Settings.NO_CAP);

  private final String label;
  private final Strategy strategy;
  private final int ancillas;

  Method(String label, Strategy strategy, int ancillas) {
    this.label = label;
    this.strategy = strategy;
    this.ancillas = ancillas;
  }

  String label() {
    return label;
  }

  Settings settings() {
    return Settings.DEFAULT.withStrategy(strategy).withAncillas(ancillas);
  }
}
