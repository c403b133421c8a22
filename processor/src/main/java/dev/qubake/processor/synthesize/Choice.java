package dev.qubake.processor.synthesize;

import dev.qubake.circuit.Circuit;
import java.util.List;

/**
 * The result of synthesis.
 *
 * @param circuit the circuit in the requested gate set
 * @param unlowered the same construction before lowering, which is cheaper to check on many inputs
 * @param construction the winning candidate's name
 * @param considered every candidate, the winner included
 */
public record Choice(
    Circuit circuit, Circuit unlowered, String construction, List<Considered> considered) {}
