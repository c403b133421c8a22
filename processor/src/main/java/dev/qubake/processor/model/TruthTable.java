package dev.qubake.processor.model;

import java.math.BigInteger;

/** A function's value on every input, stored by output bit. Fill it before sharing it. */
public final class TruthTable {
  private final int inputBits;
  private final long[][] columns;

  /** Makes the table that is 0 everywhere. */
  public TruthTable(int inputBits, int outputBits) {
    this.inputBits = inputBits;
    this.columns = new long[outputBits][(rows() + 63) >>> 6];
  }

  /** Returns the table of unsigned values, whose number is a power of two. */
  public static TruthTable of(int outputBits, int... values) {
    TruthTable table = new TruthTable(Integer.numberOfTrailingZeros(values.length), outputBits);
    for (int row = 0; row < values.length; row++) {
      table.or(row, 0, Integer.toUnsignedLong(values[row]));
    }
    return table;
  }

  public int inputBits() {
    return inputBits;
  }

  public int outputBits() {
    return columns.length;
  }

  public int rows() {
    return 1 << inputBits;
  }

  /** Sets the output bits of a row that are 1 in a word, whose bit 0 is output {@code offset}. */
  public void or(int row, int offset, long word) {
    for (long rest = word; rest != 0; rest &= rest - 1) {
      columns[offset + Long.numberOfTrailingZeros(rest)][row >>> 6] |= 1L << row;
    }
  }

  public boolean bit(int row, int output) {
    return ((columns[output][row >>> 6] >>> row) & 1) != 0;
  }

  /** Returns the lowest 64 output bits of a row. */
  public long word(int row) {
    long word = 0;
    for (int output = Math.min(64, columns.length) - 1; output >= 0; output--) {
      word = (word << 1) | (bit(row, output) ? 1 : 0);
    }
    return word;
  }

  public BigInteger value(int row) {
    byte[] bytes = new byte[(columns.length + 7) / 8];
    for (int output = 0; output < columns.length; output++) {
      if (bit(row, output)) {
        bytes[bytes.length - 1 - output / 8] |= (byte) (1 << (output % 8));
      }
    }
    return new BigInteger(1, bytes);
  }

  /** Returns a copy of one output bit for all rows; row r is bit r % 64 of word r / 64. */
  public long[] column(int output) {
    return columns[output].clone();
  }
}
