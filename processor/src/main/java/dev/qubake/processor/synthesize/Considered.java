package dev.qubake.processor.synthesize;

import dev.qubake.circuit.Costs;
import org.jspecify.annotations.Nullable;

/**
 * What became of one candidate.
 *
 * @param name the construction
 * @param costs its costs in the chosen gate set, if it was built
 * @param verdict "chosen", or why it was not
 */
public record Considered(String name, @Nullable Costs costs, String verdict) {}
