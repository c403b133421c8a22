package dev.qubake.construct;

import org.jspecify.annotations.Nullable;

/**
 * A 128-bit fingerprint of a Boolean formula. XOR of formulas is XOR of fingerprints, and AND is a
 * symmetric hash. So equal fingerprints mean equal formulas, but for a chance near 2^-128 a pair.
 */
final class Symbol {
  static final Symbol ZERO = new Symbol(0, 0);
  static final Symbol ONE = new Symbol(0, 1);

  private final long high;
  private final long low;

  private Symbol(long high, long low) {
    this.high = high;
    this.low = low;
  }

  /** Returns the variable of a given number. */
  static Symbol variable(long number) {
    return new Symbol(number, 2).scrambled();
  }

  Symbol xor(Symbol other) {
    return new Symbol(high ^ other.high, low ^ other.low);
  }

  Symbol and(Symbol other) {
    if (equals(ZERO) || other.equals(ONE)) {
      return this;
    }
    return other.equals(ZERO) || equals(ONE) ? other : pairedWith(other);
  }

  /** Returns a fingerprint of the unordered pair. */
  Symbol pairedWith(Symbol other) {
    Symbol a = scrambled();
    Symbol b = other.scrambled();
    return new Symbol(a.high + b.high, a.low + b.low).scrambled();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Symbol that && high == that.high && low == that.low;
  }

  /** Is the same for a formula and its negation. */
  @Override
  public int hashCode() {
    return (int) high;
  }

  /** Three Feistel rounds, so no information is lost. */
  private Symbol scrambled() {
    long left = high ^ mix(low + 0x9E3779B97F4A7C15L);
    long right = low ^ mix(left + 0x3C6EF372FE94F82AL);
    return new Symbol(left ^ mix(right + 0xDAA66D2C7DDF743FL), right);
  }

  private static long mix(long word) {
    long mixed = (word ^ (word >>> 30)) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
    return mixed ^ (mixed >>> 31);
  }
}
