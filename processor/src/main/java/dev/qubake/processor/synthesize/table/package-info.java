/** Circuits for functions that are known by their values: tables, sets and moved states. */
@NullMarked
package dev.qubake.processor.synthesize.table;

import org.jspecify.annotations.NullMarked;
