package dev.qubake.processor.logic.execute;

/** A comparison of two words, in the order of the JVM's conditional jumps. */
enum Relation {
  EQUAL,
  UNEQUAL,
  LESS,
  AT_LEAST,
  GREATER,
  AT_MOST;

  /** Returns the relation of the jump that lies a distance after IFEQ or IF_ICMPEQ. */
  static Relation ofJump(int distance) {
    return values()[distance];
  }

  Relation negated() {
    return values()[ordinal() ^ 1];
  }

  /** Returns the relation that holds with the operands exchanged. */
  Relation swapped() {
    return switch (this) {
      case EQUAL, UNEQUAL -> this;
      case LESS -> GREATER;
      case AT_LEAST -> AT_MOST;
      case GREATER -> LESS;
      case AT_MOST -> AT_LEAST;
    };
  }

  /** Returns the left operand, with the range that it has where the signed relation holds. */
  Word narrow(Word a, Word b) {
    return switch (this) {
      case EQUAL -> a.within(b.min(), b.max());
      case UNEQUAL ->
          b.isConstant()
              ? a.within(
                  a.min() == b.value() ? a.min() + 1 : a.min(),
                  a.max() == b.value() ? a.max() - 1 : a.max())
              : a;
      case LESS -> a.within(Long.MIN_VALUE, b.max() - 1);
      case AT_LEAST -> a.within(b.min(), Long.MAX_VALUE);
      case GREATER -> a.within(b.min() + 1, Long.MAX_VALUE);
      case AT_MOST -> a.within(Long.MIN_VALUE, b.max());
    };
  }
}
