/** Annotations that turn constants and methods into circuits at build time. */
@NullMarked
package dev.qubake.annotation;

import org.jspecify.annotations.NullMarked;
