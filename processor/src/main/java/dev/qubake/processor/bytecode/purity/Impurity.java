package dev.qubake.processor.bytecode.purity;

import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;

/**
 * One way in which code is impure.
 *
 * @param cause continues "The code", as in "calls System.nanoTime, which reads the clock"
 * @param remedy a sentence without its full stop
 */
public record Impurity(String cause, String remedy) {
  /** Returns the impurity of changing what a static field holds. */
  public static Impurity writes(String field) {
    return new Impurity(
        "changes " + field + ", which is shared state",
        "Work on a local copy, or make the change in that class's static initialiser");
  }

  /** Returns the refusal, given the call chain that leads here, which may be empty. */
  public Refusal at(String chain) {
    return new Refusal(
        Tag.IMPURE,
        "The code " + cause + (chain.isEmpty() ? "" : ", in " + chain) + ". " + remedy + ".");
  }
}
