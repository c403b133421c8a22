/** Finds and parses class files, and resolves members as the JVM does. */
@NullMarked
package dev.qubake.processor.bytecode.classes;

import org.jspecify.annotations.NullMarked;
