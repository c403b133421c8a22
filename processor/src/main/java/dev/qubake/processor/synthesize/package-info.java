/** Chooses the cheapest candidate that fits the settings. */
@NullMarked
package dev.qubake.processor.synthesize;

import org.jspecify.annotations.NullMarked;
