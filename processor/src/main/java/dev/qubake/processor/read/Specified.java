package dev.qubake.processor.read;

import dev.qubake.processor.spec.Specification;
import java.util.List;

/**
 * A declaration's function, validated.
 *
 * @param mapping sentences that say what the circuit does, with code between backticks
 * @param warnings what could not be proved, in whole sentences
 */
public record Specified(Specification specification, String mapping, List<String> warnings) {
  public Specified(Specification specification, String mapping) {
    this(specification, mapping, List.of());
  }
}
