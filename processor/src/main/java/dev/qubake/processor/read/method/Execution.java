package dev.qubake.processor.read.method;

import dev.qubake.processor.logic.LogicFunction;
import java.util.List;

/** A method as logic. */
record Execution(LogicFunction function, List<String> warnings, List<Long> probes) {}
