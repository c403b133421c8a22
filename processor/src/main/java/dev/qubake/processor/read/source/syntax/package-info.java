/** Parses sources into classes and their parts, and resolves names without attributing them. */
@NullMarked
package dev.qubake.processor.read.source.syntax;

import org.jspecify.annotations.NullMarked;
