package dev.qubake.processor.spec;

import java.math.BigInteger;

/** The transposition of two different basis states. */
public record Swap(BigInteger a, BigInteger b) {}
