package dev.qubake.processor.synthesize.candidate;

import dev.qubake.circuit.Circuit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One way to meet a specification, not yet built.
 *
 * <p>Its circuit has the specification's data registers and may use any gate: the chooser lowers it
 * to the gate set, cancels gates, and drops it if it breaks a cap. Use {@code and} and {@code
 * unand} wherever they hold, since lowering turns them into savings of T gates.
 *
 * @param name what the Javadoc and the report call the construction
 * @param bounds what is known without building; they let the chooser skip it
 * @param circuit builds it, or gives null if it turns out not to apply
 */
public record Candidate(String name, Bounds bounds, Supplier<@Nullable Circuit> circuit) {}
