/**
 * Plain Java that the interpreter runs in place of JDK code which is native, is wasteful as logic,
 * or differs between JDKs. Methods are found by the original's name and parameters.
 */
@NullMarked
package dev.qubake.processor.logic.execute.standin;

import org.jspecify.annotations.NullMarked;
