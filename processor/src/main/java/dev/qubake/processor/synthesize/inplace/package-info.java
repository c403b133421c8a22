/** Permutations in place, on few ancillas or none. */
@NullMarked
package dev.qubake.processor.synthesize.inplace;

import org.jspecify.annotations.NullMarked;
