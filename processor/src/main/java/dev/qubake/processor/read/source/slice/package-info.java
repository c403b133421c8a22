/** Cuts sources down to what a member needs, without changing any value that it sees. */
@NullMarked
package dev.qubake.processor.read.source.slice;

import org.jspecify.annotations.NullMarked;
