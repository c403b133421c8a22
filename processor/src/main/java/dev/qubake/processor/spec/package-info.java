/** What a circuit must do, in the forms that synthesis and verification use. */
@NullMarked
package dev.qubake.processor.spec;

import org.jspecify.annotations.NullMarked;
