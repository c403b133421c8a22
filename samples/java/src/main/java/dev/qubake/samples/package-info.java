/** Programs to copy from. {@link dev.qubake.samples.Demo} is the place to start. */
@NullMarked
package dev.qubake.samples;

import org.jspecify.annotations.NullMarked;
