package dev.qubake.processor.emit;

import dev.qubake.circuit.Circuit;
import dev.qubake.construct.Settings;
import java.util.List;

/**
 * A checked circuit and what its Javadoc says. In the texts, code stands between backticks.
 *
 * @param accessor the name of the generated method
 * @param source the member that it was made from
 * @param mapping what it does
 * @param construction how it was made
 * @param check the verification that ran
 * @param warnings what could not be proved
 */
public record GeneratedCircuit(
    String accessor,
    String source,
    String mapping,
    Circuit circuit,
    Settings settings,
    String construction,
    String check,
    List<String> warnings) {}
