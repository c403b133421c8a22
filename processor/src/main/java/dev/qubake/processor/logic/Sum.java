package dev.qubake.processor.logic;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A note that some literals of a graph are the low bits of a sum of words. The graph's gates say
 * the same; the note lets later stages add in place or pick another adder. Its arrays are never
 * changed.
 */
public final class Sum {
  /** Stands for a bit of the result that the graph does not compute. */
  public static final int MISSING = -1;

  private final List<int[]> operands;
  private final int carryIn;
  private final int[] result;

  /** The operands are as wide as the result. */
  public Sum(List<int[]> operands, int carryIn, int[] result) {
    this.operands = List.copyOf(operands);
    this.carryIn = carryIn;
    this.result = result;
  }

  public List<int[]> operands() {
    return operands;
  }

  public int carryIn() {
    return carryIn;
  }

  public int[] result() {
    return result;
  }

  public int width() {
    return result.length;
  }

  /** Returns every operand literal that is not constant, the carry included, with repeats. */
  public int[] reads() {
    return IntStream.concat(IntStream.of(carryIn), operands.stream().flatMapToInt(Arrays::stream))
        .filter(literal -> !Graph.isConstant(literal))
        .toArray();
  }

  public Sum lowBits(int width) {
    return slice(0, width, carryIn);
  }

  /** Drops the low bits that only pass an operand's bit on, such as the lowest of x + 1. */
  public Sum withoutTrivialBits() {
    int carry = carryIn;
    int from = 0;
    for (; from < width() - 1; from++) {
      int at = from;
      int[] column =
          IntStream.concat(IntStream.of(carry), operands.stream().mapToInt(word -> word[at]))
              .filter(literal -> literal != Graph.FALSE)
              .sorted()
              .toArray();
      if (column.length > 2 || (column.length == 2 && column[0] != Graph.TRUE)) {
        break;
      }
      carry = column.length == 2 ? column[1] : Graph.FALSE;
    }
    return slice(from, width(), carry);
  }

  /** Returns this sum with every literal replaced. */
  public Sum map(IntUnaryOperator literals) {
    return new Sum(
        operands.stream().map(word -> Arrays.stream(word).map(literals).toArray()).toList(),
        literals.applyAsInt(carryIn),
        Arrays.stream(result)
            .map(bit -> bit == MISSING ? bit : literals.applyAsInt(bit))
            .toArray());
  }

  private Sum slice(int from, int to, int carry) {
    return new Sum(
        operands.stream().map(word -> Arrays.copyOfRange(word, from, to)).toList(),
        carry,
        Arrays.copyOfRange(result, from, to));
  }
}
