/** Circuits for functions that are known as XOR-AND graphs, within a cap on ancillas. */
@NullMarked
package dev.qubake.processor.synthesize.graph;

import org.jspecify.annotations.NullMarked;
