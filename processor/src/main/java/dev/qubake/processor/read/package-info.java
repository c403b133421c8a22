/** Turns annotated elements and processor options into validated values. */
@NullMarked
package dev.qubake.processor.read;

import org.jspecify.annotations.NullMarked;
