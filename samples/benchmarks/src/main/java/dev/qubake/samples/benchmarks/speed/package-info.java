/** Times simulation, loading and export. The scripts in "bench" start these classes. */
@NullMarked
package dev.qubake.samples.benchmarks.speed;

import org.jspecify.annotations.NullMarked;
