/** Closed-form constructions, gate sets and lower bounds. */
@NullMarked
package dev.qubake.construct;

import org.jspecify.annotations.NullMarked;
