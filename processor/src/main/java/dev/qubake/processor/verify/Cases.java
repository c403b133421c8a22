package dev.qubake.processor.verify;

import dev.qubake.circuit.Circuit;
import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.TruthTable;
import dev.qubake.processor.spec.Kind;
import dev.qubake.processor.spec.Specification;
import dev.qubake.simulate.Batch;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * Inputs with the function's value on each, bit-sliced: lane i is bit i % 64 of word i / 64. The
 * lanes fill whole words, by repeating inputs if need be.
 *
 * @param inputs a row for each input bit
 * @param values a row for each bit of the function's value
 */
record Cases(int words, long[][] inputs, long[][] values) {
  private static final long[] COUNTING = {
    0xAAAAAAAAAAAAAAAAL, 0xCCCCCCCCCCCCCCCCL, 0xF0F0F0F0F0F0F0F0L,
    0xFF00FF00FF00FF00L, 0xFFFF0000FFFF0000L, 0xFFFFFFFF00000000L
  };

  /** Lists every input. */
  static Cases all(Specification spec) {
    int bits = spec.signature().inputBits();
    int rows = 1 << bits;
    int words = Math.max(1, rows / 64);
    long[][] inputs = new long[bits][];
    for (int bit = 0; bit < bits; bit++) {
      inputs[bit] = counting(bit, words);
    }
    long[][] values = new long[spec.signature().outputBits()][];
    TruthTable table = spec.table();
    for (int bit = 0; bit < values.length; bit++) {
      if (table != null) {
        values[bit] = table.column(bit);
      } else {
        values[bit] = spec.kind() == Kind.PERMUTATION ? inputs[bit].clone() : new long[words];
      }
    }
    SortedMap<BigInteger, BigInteger> points = table == null ? spec.points() : null;
    if (points != null) {
      for (Map.Entry<BigInteger, BigInteger> point : points.entrySet()) {
        put(values, point.getKey().intValueExact(), point.getValue());
      }
    } else if (table == null) {
      for (int row = 0; row < rows; row++) {
        put(values, row, spec.reference().apply(BigInteger.valueOf(row)));
      }
    }
    for (long[] value : values) {
      value[0] &= rows < 64 ? (1L << rows) - 1 : -1L;
      for (int filled = rows; filled < 64; filled *= 2) {
        value[0] |= value[0] << filled;
      }
    }
    return new Cases(words, inputs, values);
  }

  /**
   * Runs the reference on some inputs. Where a slow method uses up its steps after a word of them
   * or more, the cases are the whole words done so far.
   */
  static Cases of(Specification spec, List<BigInteger> inputs) {
    List<BigInteger> values = new ArrayList<>();
    try {
      for (BigInteger input : inputs) {
        values.add(spec.reference().apply(input));
      }
    } catch (Refusal refusal) {
      if (values.size() < 64 || !refusal.diagnostic().contains(Limit.TOTAL_STEPS.option())) {
        throw refusal;
      }
      values = values.subList(0, values.size() & -64);
    }
    return new Cases(
        (values.size() + 63) / 64,
        slice(inputs.subList(0, values.size()), spec.signature().inputBits()),
        slice(values, spec.signature().outputBits()));
  }

  /** Returns a row for each bit of some numbers, the last of which fills the last word. */
  static long[][] slice(List<BigInteger> numbers, int bits) {
    long[][] rows = new long[bits][];
    if (bits > 0) {
      BigInteger[] padded = numbers.toArray(new BigInteger[(numbers.size() + 63) & -64]);
      Arrays.fill(padded, numbers.size(), padded.length, padded[numbers.size() - 1]);
      var builder = Circuit.builder();
      builder.register("number", bits);
      Batch transposed = Batch.of(builder.build(), padded.length).set("number", padded);
      for (int bit = 0; bit < bits; bit++) {
        rows[bit] = transposed.slice(bit);
      }
    }
    return rows;
  }

  /** Returns the row that holds one bit of each lane's own number. */
  static long[] counting(int bit, int words) {
    long[] row = new long[words];
    for (int word = 0; word < words; word++) {
      row[word] = bit < COUNTING.length ? COUNTING[bit] : -((word >> (bit - 6)) & 1);
    }
    return row;
  }

  /** Returns the number that some rows hold in one lane. */
  static BigInteger read(long[][] rows, int lane) {
    byte[] bytes = new byte[(rows.length + 7) / 8];
    for (int bit = 0; bit < rows.length; bit++) {
      long value = (rows[bit][lane >>> 6] >>> lane) & 1;
      bytes[bytes.length - 1 - bit / 8] |= (byte) (value << (bit % 8));
    }
    return new BigInteger(1, bytes);
  }

  private static void put(long[][] rows, int lane, BigInteger value) {
    for (int bit = 0; bit < rows.length; bit++) {
      rows[bit][lane >>> 6] &= ~(1L << lane);
      rows[bit][lane >>> 6] |= value.testBit(bit) ? 1L << lane : 0;
    }
  }
}
