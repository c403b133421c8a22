/** The annotation processor: its rounds, its threads and its diagnostics. */
@NullMarked
package dev.qubake.processor;

import org.jspecify.annotations.NullMarked;
