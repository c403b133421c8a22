/** Circuits that treat a function's points one or two at a time, as the paper does. */
@NullMarked
package dev.qubake.processor.synthesize.product;

import org.jspecify.annotations.NullMarked;
