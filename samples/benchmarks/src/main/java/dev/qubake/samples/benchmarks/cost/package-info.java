/** Compiles, counts and checks circuits for the comparison of costs. */
@NullMarked
package dev.qubake.samples.benchmarks.cost;

import org.jspecify.annotations.NullMarked;
