/**
 * Symbolic execution of bytecode into an XOR-AND graph. Start at {@link
 * dev.qubake.processor.logic.execute.SymbolicExecution}.
 */
@NullMarked
package dev.qubake.processor.logic.execute;

import org.jspecify.annotations.NullMarked;
