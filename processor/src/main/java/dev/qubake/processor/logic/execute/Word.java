package dev.qubake.processor.logic.execute;

import static dev.qubake.processor.logic.Graph.FALSE;
import static dev.qubake.processor.logic.Graph.TRUE;

import dev.qubake.processor.logic.Words;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An int or long: its bits as literals, and a signed range that holds on the path that owns it.
 *
 * <p>A branch narrows the range but leaves the bits alone, so that the two sides merge for free.
 * Arithmetic, where narrowness pays, works on the {@link #tight} bits.
 */
final class Word implements Value {
  /** Bits that are built only if needed, because a user of the word may find a cheaper way. */
  interface Recipe {
    int[] build();
  }

  private static final Word[] SMALL =
      IntStream.range(-128, 1024).mapToObj(i -> new Word(Integer.SIZE, i, i)).toArray(Word[]::new);

  private final int width;
  private final long min;
  private final long max;
  private int @Nullable [] bits;
  private @Nullable Recipe recipe;
  private int @Nullable [] modulus;

  private Word(int width, long min, long max) {
    this.width = width;
    this.min = min;
    this.max = max;
  }

  static Word ofInt(int value) {
    return value >= -128 && value < 1024
        ? SMALL[value + 128]
        : new Word(Integer.SIZE, value, value);
  }

  static Word ofLong(long value) {
    return new Word(Long.SIZE, value, value);
  }

  /** Returns a constant, wrapped to the width. */
  static Word constant(int width, long value) {
    return width == Long.SIZE ? ofLong(value) : ofInt((int) value);
  }

  static Word ofBoolean(int literal) {
    return ofUnsigned(new int[] {literal});
  }

  /** Returns the int that has these low bits. */
  static Word ofUnsigned(int[] low) {
    return of(Words.zeroExtend(low, Integer.SIZE));
  }

  /** Returns the word of 32 or 64 literals, with the range that their known bits give. */
  static Word of(int[] bits) {
    long least = 0;
    long most = 0;
    int sign = Words.signedWidth(bits) - 1;
    for (int i = 0; i < sign; i++) {
      least |= bits[i] == TRUE ? 1L << i : 0;
      most |= bits[i] == FALSE ? 0 : 1L << i;
    }
    least |= bits[sign] == FALSE ? 0 : -1L << sign;
    most |= bits[sign] == TRUE ? -1L << sign : 0;
    if (least == most) {
      return constant(bits.length, least);
    }
    Word word = new Word(bits.length, least, most);
    word.bits = bits;
    return word;
  }

  /** Returns a word known to lie in a range, without the logic of the bits that the range fixes. */
  static Word of(int[] bits, long min, long max) {
    return of(of(bits).within(min, max).tight()).within(min, max);
  }

  static Word deferred(int width, long min, long max, Recipe recipe) {
    Word word = new Word(width, min, max);
    word.recipe = recipe;
    return word;
  }

  int width() {
    return width;
  }

  long min() {
    return min;
  }

  long max() {
    return max;
  }

  /** Tells whether the word has one value on its path. */
  boolean isConstant() {
    return min == max;
  }

  long value() {
    return min;
  }

  /** Returns how the bits will be built, or null once they exist. */
  @Nullable Recipe recipe() {
    return recipe;
  }

  /** Tells whether the word is the same constant on every path. */
  boolean isLiteral() {
    return bits == null && recipe == null;
  }

  /** Returns the literals, least significant first. Do not change them. */
  int[] bits() {
    if (recipe != null) {
      bits = recipe.build();
      recipe = null;
    }
    return bits == null ? Words.constant(min, width) : bits;
  }

  /** Returns the literals, with constants or repeats of the sign wherever the range allows. */
  int[] tight() {
    if (isConstant()) {
      return Words.constant(min, width);
    }
    if (min < 0 && max >= 0) {
      return Words.signExtend(Arrays.copyOf(bits(), signedWidth(min, max)), width);
    }
    int[] tight = Words.constant(min, width);
    System.arraycopy(bits(), 0, tight, 0, Long.SIZE - Long.numberOfLeadingZeros(min ^ max));
    return tight;
  }

  /** Returns the same bits with a narrower range. An empty range means a dead path: any will do. */
  Word within(long least, long most) {
    long newMin = Math.max(min, least);
    long newMax = Math.min(max, most);
    return newMin > newMax || (newMin == min && newMax == max) ? this : withRange(newMin, newMax);
  }

  /** Returns the same bits with another range. */
  Word withRange(long least, long most) {
    Word word = new Word(width, least, most);
    word.bits = bits();
    word.modulus = modulus;
    return word;
  }

  /** Returns this word, marked as a remainder modulo another, and so smaller than it in size. */
  Word modulo(Word divisor) {
    if (isLiteral()) {
      return this;
    }
    Word word = withRange(min, max);
    word.modulus = divisor.bits();
    return word;
  }

  boolean isRemainderModulo(Word divisor) {
    return modulus != null && Arrays.equals(modulus, divisor.bits());
  }

  /** Returns the bits that two's complement needs for a range. */
  static int signedWidth(long min, long max) {
    return Long.SIZE + 1 - Long.numberOfLeadingZeros((min ^ (min >> 63)) | (max ^ (max >> 63)));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Word word
            && isLiteral()
            && word.isLiteral()
            && width == word.width
            && min == word.min);
  }

  @Override
  public int hashCode() {
    return Long.hashCode(min);
  }
}
