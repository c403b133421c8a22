/** Passes that turn a function into an equal one with fewer ANDs, or with less depth. */
@NullMarked
package dev.qubake.processor.logic.rewrite;

import org.jspecify.annotations.NullMarked;
