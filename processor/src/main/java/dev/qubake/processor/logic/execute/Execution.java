package dev.qubake.processor.logic.execute;

import dev.qubake.processor.logic.LogicFunction;
import java.util.List;

/**
 * A method as logic.
 *
 * @param function the result's bits as a function of the parameters' bits, not yet rewritten
 * @param warnings whole sentences, one for each failure that was neither shown nor ruled out
 * @param probes the constants that the code compares with values of the input
 */
public record Execution(LogicFunction function, List<String> warnings, List<Long> probes) {
  public Execution {
    warnings = List.copyOf(warnings);
    probes = List.copyOf(probes);
  }
}
