/** Values that every stage shares. They know nothing of the compiler. */
@NullMarked
package dev.qubake.processor.model;

import org.jspecify.annotations.NullMarked;
