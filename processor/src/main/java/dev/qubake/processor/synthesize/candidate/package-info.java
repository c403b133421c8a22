/** What a family of constructions offers to the chooser. */
@NullMarked
package dev.qubake.processor.synthesize.candidate;

import org.jspecify.annotations.NullMarked;
