/** Turns annotated methods into specifications. */
@NullMarked
package dev.qubake.processor.read.method;

import org.jspecify.annotations.NullMarked;
