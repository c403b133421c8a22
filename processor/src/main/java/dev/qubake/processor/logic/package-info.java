/** XOR-AND graphs, word arithmetic on them, and their optimisation. */
@NullMarked
package dev.qubake.processor.logic;

import org.jspecify.annotations.NullMarked;
