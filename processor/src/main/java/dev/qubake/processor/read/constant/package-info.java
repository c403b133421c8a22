/** Turns the values of annotated constants into specifications. */
@NullMarked
package dev.qubake.processor.read.constant;

import org.jspecify.annotations.NullMarked;
