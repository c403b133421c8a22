package dev.qubake.processor.model;

import java.math.BigInteger;

/** The function that the user wrote, on inputs and outputs packed as in {@link Signature}. */
@FunctionalInterface
public interface Evaluator {
  /** Throws a {@link Refusal} that names the input if the user's code fails on it. */
  BigInteger apply(BigInteger input);
}
