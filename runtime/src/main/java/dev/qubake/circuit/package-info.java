/** The immutable {@link dev.qubake.circuit.Circuit}, its parts and its builder. */
@NullMarked
package dev.qubake.circuit;

import org.jspecify.annotations.NullMarked;
