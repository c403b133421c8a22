package dev.qubake.simulate;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Basis states stored by qubit. A qubit that has the same value in all of them takes one bit. */
final class Columns implements Lanes {
  private final int size;
  private final long[] @Nullable [] columns;

  /** The values of the qubits that have no column. */
  final BitSet fixed;

  Columns(int qubits, int size, BitSet fixed) {
    this.size = size;
    this.columns = new long[qubits][];
    this.fixed = (BitSet) fixed.clone();
  }

  static int[] range(int offset, int count) {
    int[] qubits = new int[count];
    for (int i = 0; i < count; i++) {
      qubits[i] = offset + i;
    }
    return qubits;
  }

  @Override
  public int size() {
    return size;
  }

  int qubits() {
    return columns.length;
  }

  @Override
  public boolean bit(int qubit, int lane) {
    long[] column = columns[qubit];
    return column == null ? fixed.get(qubit) : Rows.bit(column, lane);
  }

  @Override
  public void load(int qubit, int firstWord, long[] row) {
    long[] column = columns[qubit];
    int copied = 0;
    if (column != null && firstWord < column.length) {
      copied = Math.min(row.length, column.length - firstWord);
      System.arraycopy(column, firstWord, row, 0, copied);
    }
    Arrays.fill(row, copied, row.length, bit(qubit, size - 1) ? -1L : 0);
  }

  private long word(int qubit, int word) {
    long[] column = columns[qubit];
    return column != null ? column[word] : fixed.get(qubit) ? -1L : 0;
  }

  long[] column(int qubit) {
    long[] copy = new long[Rows.words(size)];
    load(qubit, 0, copy);
    return copy;
  }

  /** Takes ownership of a qubit's new values. */
  void set(int qubit, long[] column) {
    int last = column.length - 1;
    column[last] = (column[last] << -size) >> -size;
    long first = -(column[0] & 1);
    boolean constant = true;
    for (int i = 0; constant && i <= last; i++) {
      constant = column[i] == first;
    }
    columns[qubit] = constant ? null : column;
    fixed.set(qubit, constant && first != 0);
  }

  @Override
  public boolean varies(int qubit) {
    return columns[qubit] != null;
  }

  /** Returns the qubits whose value is not the same in all lanes. */
  int[] varying() {
    int[] qubits = new int[columns.length];
    int count = 0;
    for (int qubit = 0; qubit < columns.length; qubit++) {
      if (varies(qubit)) {
        qubits[count++] = qubit;
      }
    }
    return Arrays.copyOf(qubits, count);
  }

  /** Returns a qubit, then the other qubits that vary. */
  int[] varyingAfter(int first) {
    int[] varying = varying();
    int[] qubits = new int[varying.length + (varies(first) ? 0 : 1)];
    qubits[0] = first;
    int count = 1;
    for (int qubit : varying) {
      if (qubit != first) {
        qubits[count++] = qubit;
      }
    }
    return qubits;
  }

  /** Returns some qubits by lane: bit i % 64 of {@code [i / 64][lane]} is {@code qubits[i]}. */
  long[][] gather(int[] qubits) {
    long[][] values = new long[Rows.words(qubits.length)][size];
    long[] matrix = new long[64];
    for (int chunk = 0; chunk < values.length; chunk++) {
      int count = Math.min(64, qubits.length - 64 * chunk);
      for (int word = 0; word < Rows.words(size); word++) {
        for (int i = 0; i < count; i++) {
          matrix[i] = word(qubits[64 * chunk + i], word);
        }
        Arrays.fill(matrix, count, 64, 0);
        Rows.transpose(matrix);
        System.arraycopy(matrix, 0, values[chunk], 64 * word, Math.min(64, size - 64 * word));
      }
    }
    return values;
  }

  /** Sets qubits from values laid out as {@link #gather} gives them. */
  void scatter(int[] qubits, long[][] values) {
    long[] matrix = new long[64];
    for (int chunk = 0; chunk < Rows.words(qubits.length); chunk++) {
      long[][] filled = new long[Math.min(64, qubits.length - 64 * chunk)][Rows.words(size)];
      for (int word = 0; word < Rows.words(size); word++) {
        System.arraycopy(values[chunk], 64 * word, matrix, 0, Math.min(64, size - 64 * word));
        Rows.transpose(matrix);
        for (int i = 0; i < filled.length; i++) {
          filled[i][word] = matrix[i];
        }
      }
      for (int i = 0; i < filled.length; i++) {
        set(qubits[64 * chunk + i], filled[i]);
      }
    }
  }

  /** Sets consecutive qubits from one non-negative number for each lane. */
  void setNumbers(int offset, int count, BigInteger[] numbers) {
    long[][] values = new long[Rows.words(count)][size];
    for (int lane = 0; lane < size; lane++) {
      byte[] bytes = numbers[lane].toByteArray();
      for (int i = 0; i < Math.min(bytes.length, 8 * values.length); i++) {
        values[i / 8][lane] |= (bytes[bytes.length - 1 - i] & 0xFFL) << (8 * i);
      }
    }
    scatter(range(offset, count), values);
  }

  BigInteger[] numbers(int offset, int count) {
    long[][] values = gather(range(offset, count));
    BigInteger[] numbers = new BigInteger[size];
    ByteBuffer bytes = ByteBuffer.allocate(8 * values.length);
    for (int lane = 0; lane < size; lane++) {
      for (int chunk = 0; chunk < values.length; chunk++) {
        bytes.putLong(8 * (values.length - 1 - chunk), values[chunk][lane]);
      }
      numbers[lane] = new BigInteger(1, bytes.array());
    }
    return numbers;
  }

  /** Replaces each basis state by its image under the gates that were swept over these lanes. */
  void apply(Sweep sweep) {
    for (int qubit : sweep.changedQubits()) {
      long[] column = columns[qubit];
      if (column == null && sweep.flipsEverywhere(qubit)) {
        fixed.flip(qubit);
      } else {
        set(qubit, sweep.addChange(qubit, column == null ? column(qubit) : column));
      }
    }
  }
}
