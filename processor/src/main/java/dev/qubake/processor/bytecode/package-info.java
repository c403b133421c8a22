/** Reads the user's class files, checks that their code is pure, and runs it under limits. */
@NullMarked
package dev.qubake.processor.bytecode;

import org.jspecify.annotations.NullMarked;
