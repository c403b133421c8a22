/** Checks a circuit against its specification before anything is written. */
@NullMarked
package dev.qubake.processor.verify;

import org.jspecify.annotations.NullMarked;
