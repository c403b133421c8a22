/** Classical evaluation and quantum simulation. */
@NullMarked
package dev.qubake.simulate;

import org.jspecify.annotations.NullMarked;
