/** Writes checked circuits as Java source. */
@NullMarked
package dev.qubake.processor.emit;

import org.jspecify.annotations.NullMarked;
