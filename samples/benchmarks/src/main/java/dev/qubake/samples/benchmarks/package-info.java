/** The Java side of the benchmarks, which the script {@code run} drives. */
@NullMarked
package dev.qubake.samples.benchmarks;

import org.jspecify.annotations.NullMarked;
