package dev.qubake.export;

import java.math.BigDecimal;
import java.math.MathContext;

/** Angles as text. In programs they read back as the same {@code double}. */
final class Angles {
  private static final int MOST_HALVINGS = 30;

  private Angles() {}

  /** Returns text such as "-pi/8" where that is exact, and a decimal number otherwise. */
  static String symbolic(double angle, String pi) {
    int halvings = Math.getExponent(Math.PI) - Math.getExponent(angle);
    if (halvings < 0
        || halvings > MOST_HALVINGS
        || Math.scalb(Math.abs(angle), halvings) != Math.PI) {
      return decimal(angle);
    }
    return (angle < 0 ? "-" : "") + pi + (halvings == 0 ? "" : "/" + (1 << halvings));
  }

  /** Returns {@link #symbolic} with a decimal number cut to four digits, for drawings. */
  static String brief(double angle, String pi) {
    String exact = symbolic(angle, pi);
    return exact.contains(pi)
        ? exact
        : decimal(new BigDecimal(angle).round(new MathContext(4)).doubleValue());
  }

  /** Returns a number with a decimal point, which OpenQASM 2 and Q# both require. */
  static String decimal(double angle) {
    return Double.toString(angle).replace('E', 'e');
  }
}
