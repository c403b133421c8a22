package dev.qubake.processor.model;

/** A bound on build-time work. All count steps or sizes, never time, so builds are reproducible. */
public enum Limit {
  /** Data qubits of one circuit. */
  WIDTH("maxWidth", 100_000, 1 << 24),
  /** Gates of one circuit. */
  GATES("maxGates", 5_000_000, 500_000_000),
  /** Steps that one member's code may run on the JVM, for one input or one initialiser. */
  STEPS("maxSteps", 200_000_000, Long.MAX_VALUE),
  /** Steps that one member's code may run on the JVM, over all inputs together. */
  TOTAL_STEPS("maxTotalSteps", 4_000_000_000L, Long.MAX_VALUE),
  /** Bytecode instructions that one member's symbolic execution may interpret. */
  SYMBOLIC_STEPS("maxSymbolicSteps", 50_000_000, Long.MAX_VALUE),
  /** Nested calls. */
  RECURSION("maxRecursion", 2_000, 100_000),
  /** Input bits of a truth table. */
  TABLE_BITS("maxTableBits", 20, 28),
  /** Bytes that one member's code may allocate, for one input or one initialiser. */
  ALLOCATION("maxAllocation", 128L << 20, Long.MAX_VALUE),
  /** Nodes of one XOR-AND graph. */
  NODES("maxNodes", 4_000_000, 500_000_000),
  /** Conflicts that the SAT solver may spend on one question. */
  CONFLICTS("maxConflicts", 20_000, Integer.MAX_VALUE);

  private final String option;
  private final long defaultValue;
  private final long highest;

  Limit(String name, long defaultValue, long highest) {
    this.option = "qubake." + name;
    this.defaultValue = defaultValue;
    this.highest = highest;
  }

  /** Returns the name of the processor option that sets this limit. */
  public String option() {
    return option;
  }

  public long defaultValue() {
    return defaultValue;
  }

  /** Returns the largest value that the option accepts. */
  public long highest() {
    return highest;
  }
}
