package dev.qubake.processor.logic.execute;

import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IDIV;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.IREM;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.ISHR;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.IUSHR;
import static org.objectweb.asm.Opcodes.IXOR;

import dev.qubake.processor.logic.Words;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.BinaryOperator;

/** The JVM's integer operations on words, each with the range of its result. */
final class Arithmetic {
  private final Words words;

  Arithmetic(Words words) {
    this.words = words;
  }

  /** Applies the int form of a binary opcode to words of either width. A divisor is not zero. */
  Word apply(int opcode, Word a, Word b) {
    if (a.isLiteral() && b.isLiteral()) {
      return Word.constant(a.width(), fold(opcode, a.value(), b.value(), a.width()));
    }
    return switch (opcode) {
      case IADD -> bounded(words.add(a.tight(), b.tight()), a, b, BigInteger::add);
      case ISUB -> bounded(words.subtract(a.tight(), b.tight()), a, b, BigInteger::subtract);
      case IMUL -> bounded(words.multiply(a.tight(), b.tight()), a, b, BigInteger::multiply);
      case IDIV -> quotient(words.divide(a.tight(), b.tight()), a, b);
      case IREM -> remainder(a, b);
      case IAND -> and(a, b);
      case IOR -> bitwise(words.or(a.bits(), b.bits()), a, b);
      case IXOR -> bitwise(words.xor(a.bits(), b.bits()), a, b);
      default ->
          b.isConstant()
              ? shift(opcode, a, (int) b.value() & (a.width() - 1))
              : shift(opcode, a, b);
    };
  }

  private static long fold(int opcode, long a, long b, int width) {
    int distance = (int) b & (width - 1);
    return switch (opcode) {
      case IADD -> a + b;
      case ISUB -> a - b;
      case IMUL -> a * b;
      case IDIV -> a / b;
      case IREM -> a % b;
      case IAND -> a & b;
      case IOR -> a | b;
      case IXOR -> a ^ b;
      case ISHL -> a << distance;
      case ISHR -> a >> distance;
      case IUSHR -> (a & (-1L >>> -width)) >>> distance;
      default -> throw new IllegalArgumentException("Opcode " + opcode);
    };
  }

  Word negate(Word a) {
    return apply(ISUB, Word.constant(a.width(), 0), a);
  }

  /** Converts between integral types, as a cast or a store does. */
  static Word convert(Word a, Primitive type) {
    int width = type.stackWidth();
    long least = type.isSigned() ? -1L << (type.bits - 1) : 0;
    long most = type.isSigned() ? ~least : (1L << type.bits) - 1;
    if (a.min() < least || a.max() > most) {
      int[] low = Arrays.copyOf(a.bits(), type.bits);
      return Word.of(type.isSigned() ? Words.signExtend(low, width) : Words.zeroExtend(low, width));
    }
    if (a.width() == width) {
      return a;
    }
    return a.isLiteral()
        ? Word.constant(width, a.value())
        : Word.of(Words.signExtend(a.bits(), width)).within(a.min(), a.max());
  }

  Word floorMod(Word a, Word b) {
    int[] bits = words.floorMod(a.tight(), b.tight());
    return Word.of(bits, b.min() < 0 ? b.min() + 1 : 0, b.max() > 0 ? b.max() - 1 : 0);
  }

  Word abs(Word a) {
    int[] bits = words.abs(a.tight());
    return a.min() == -1L << (a.width() - 1)
        ? Word.of(bits)
        : Word.of(bits, 0, Math.max(-a.min(), a.max()));
  }

  /** Bounds an operation whose extremes lie at its operands' extremes, unless it can overflow. */
  private static Word bounded(int[] bits, Word a, Word b, BinaryOperator<BigInteger> operation) {
    long min = Long.MAX_VALUE;
    long max = Long.MIN_VALUE;
    for (long x : new long[] {a.min(), a.max()}) {
      for (long y : new long[] {b.min(), b.max()}) {
        BigInteger corner = operation.apply(BigInteger.valueOf(x), BigInteger.valueOf(y));
        if (corner.bitLength() >= bits.length) {
          return Word.of(bits);
        }
        min = Math.min(min, corner.longValue());
        max = Math.max(max, corner.longValue());
      }
    }
    return Word.of(bits, min, max);
  }

  private static Word quotient(int[] bits, Word a, Word b) {
    if (b.min() >= 0 && b.max() > 0) {
      return bounded(bits, a, b.within(1, Long.MAX_VALUE), BigInteger::divide);
    }
    return bounded(bits, a, Word.ofInt(0).withRange(-1, 1), BigInteger::multiply);
  }

  private Word remainder(Word a, Word b) {
    if (a.min() >= 0 && a.max() < b.min()) {
      return a;
    }
    // A divisor no larger than the dividend takes over half of it, which is why Euclid's loop ends.
    long largest =
        Math.min(belowSize(b), b.isRemainderModulo(a) ? belowSize(a) / 2 : Long.MAX_VALUE);
    return Word.of(
            words.remainder(a.tight(), b.tight()),
            Math.min(0, Math.max(a.min(), -largest)),
            Math.max(0, Math.min(a.max(), largest)))
        .modulo(b);
  }

  /** Returns one less than the greatest absolute value, which unlike that value cannot overflow. */
  private static long belowSize(Word a) {
    return Math.max(a.max() > 0 ? a.max() - 1 : 0, a.min() < 0 ? ~a.min() : 0);
  }

  private Word and(Word a, Word b) {
    Word result = bitwise(words.and(a.bits(), b.bits()), a, b);
    result = a.min() >= 0 ? result.within(0, a.max()) : result;
    return b.min() >= 0 ? result.within(0, b.max()) : result;
  }

  private static Word bitwise(int[] bits, Word a, Word b) {
    long min = Math.min(a.min(), b.min());
    long most = ~(-1L << (Word.signedWidth(min, Math.max(a.max(), b.max())) - 1));
    return Word.of(bits).within(min < 0 ? ~most : 0, most);
  }

  private static Word shift(int opcode, Word a, int distance) {
    if (opcode == ISHL) {
      Word result = Word.of(Words.shiftLeft(a.bits(), distance));
      boolean fits = Word.signedWidth(a.min(), a.max()) + distance <= a.width();
      return fits ? result.within(a.min() << distance, a.max() << distance) : result;
    }
    Word result =
        Word.of(
            opcode == ISHR
                ? Words.shiftRight(a.bits(), distance)
                : Words.shiftRightUnsigned(a.bits(), distance));
    return opcode == ISHR || a.min() >= 0
        ? result.within(a.min() >> distance, a.max() >> distance)
        : result;
  }

  private Word shift(int opcode, Word a, Word distance) {
    if (opcode == ISHL) {
      int[] bits = words.shiftLeft(a.tight(), distance.tight());
      boolean small = distance.min() >= 0 && distance.max() < a.width();
      return small
          ? bounded(bits, a, distance, (x, n) -> x.shiftLeft(n.intValue()))
          : Word.of(bits);
    }
    if (opcode == IUSHR && a.min() < 0) {
      return Word.of(words.shiftRightUnsigned(a.tight(), distance.tight()));
    }
    return Word.of(
        words.shiftRight(a.tight(), distance.tight()), Math.min(a.min(), 0), Math.max(a.max(), 0));
  }
}
