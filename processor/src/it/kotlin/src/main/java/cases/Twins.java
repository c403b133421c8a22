package cases;

import dev.qubake.annotation.Bits;
import dev.qubake.annotation.Length;
import dev.qubake.annotation.Oracle;

/** The functions of Idioms.kt, as a Java programmer writes them. */
public final class Twins {
  private Twins() {}

  @Oracle
  static int choose(int x, int y) {
    return switch (x) {
      case 1 -> y;
      case 2, 3 -> y ^ 5;
      default -> 0;
    };
  }

  @Oracle
  static boolean inRange(int x) {
    return 1000 <= x && x <= 200000;
  }

  @Oracle
  static int rounds(int x) {
    int h = x;
    for (int i = 0; i < 3; i++) {
      h += Integer.rotateLeft(h, 5) ^ i;
    }
    for (int i = 6; i >= 1; i -= 2) {
      h ^= h >>> i;
    }
    return h;
  }

  @Oracle
  static int total(@Length(3) int[] values) {
    int sum = 0;
    for (int value : values) {
      sum += value ^ 9;
    }
    return sum;
  }

  @Oracle
  static int bytes(int x) {
    int sum = 0;
    for (int i = 0; i <= 3; i++) {
      sum += (x >>> 8 * i) & 0xFF;
    }
    return sum;
  }

  @Oracle
  static int required(@Bits(24) int x) {
    return x + 77;
  }

  @Oracle
  static int defaults(int x) {
    return (x << 4) + (x << 9);
  }

  @Oracle
  static int bits(int x) {
    return Integer.bitCount(x) + Integer.numberOfLeadingZeros(x) + Integer.numberOfTrailingZeros(x);
  }

  @Oracle
  static boolean below(int a, int b) {
    return Integer.compareUnsigned(a, b) < 0;
  }

  @Oracle
  static int quotient(int a, int b) {
    return Integer.divideUnsigned(a, b | 1);
  }

  @Oracle
  static long widened(int a, long b) {
    return (Integer.toUnsignedLong(a) + b) >>> 3;
  }

  @Oracle
  static int clamped(int x) {
    return x < -5 ? -5 : x > 1000 ? 1000 : x;
  }
}
