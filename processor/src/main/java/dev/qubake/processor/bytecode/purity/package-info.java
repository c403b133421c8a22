/** Decides, without running it, whether code depends on its arguments alone. */
@NullMarked
package dev.qubake.processor.bytecode.purity;

import org.jspecify.annotations.NullMarked;
