/** Rewrites classes so that they count their work and cannot reach impure code, and loads them. */
@NullMarked
package dev.qubake.processor.bytecode.guard;

import org.jspecify.annotations.NullMarked;
