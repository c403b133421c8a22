/**
 * Reproduces the table and figures of Herbert, Sorci and Tang, "Almost-Optimal Computational Basis
 * State Transpositions". The resources hold the numbers that they published.
 */
@NullMarked
package dev.qubake.samples.paper;

import org.jspecify.annotations.NullMarked;
