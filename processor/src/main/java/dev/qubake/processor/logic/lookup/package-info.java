/** Constant tables as XOR-AND graphs with few ANDs. */
@NullMarked
package dev.qubake.processor.logic.lookup;

import org.jspecify.annotations.NullMarked;
