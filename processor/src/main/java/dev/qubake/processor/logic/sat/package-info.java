/** Decides questions about XOR-AND graphs, within counted budgets. */
@NullMarked
package dev.qubake.processor.logic.sat;

import org.jspecify.annotations.NullMarked;
