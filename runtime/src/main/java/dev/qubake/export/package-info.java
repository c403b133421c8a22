/** Circuits as programs for other tools, and as drawings. */
@NullMarked
package dev.qubake.export;

import org.jspecify.annotations.NullMarked;
