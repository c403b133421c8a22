package dev.qubake.processor.logic.sat;

import java.math.BigInteger;

/** Whether some input makes a literal true. */
public sealed interface Answer {
  /** This input does; its bit i is the graph's input i. */
  record Satisfiable(BigInteger input) implements Answer {}

  /** It is proved that no input does. */
  record Unsatisfiable() implements Answer {}

  /** The budget ran out first. */
  record Unknown() implements Answer {}
}
