/** Turns annotated elements into class files, by compiling slices of their sources in memory. */
@NullMarked
package dev.qubake.processor.read.source;

import org.jspecify.annotations.NullMarked;
