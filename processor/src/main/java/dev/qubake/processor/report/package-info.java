/** The HTML page that describes a build's circuits. */
@NullMarked
package dev.qubake.processor.report;

import org.jspecify.annotations.NullMarked;
