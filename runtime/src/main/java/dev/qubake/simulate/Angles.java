package dev.qubake.simulate;

/** Angles in radians, kept exact where they are multiples of pi/4. */
final class Angles {
  static final double EIGHTH_TURN = Math.PI / 4;

  /** Phases this close count as equal; rounding over millions of gates stays far below it. */
  static final double TOLERANCE = 1e-9;

  private static final double HALF_ROOT = Math.sqrt(0.5);
  private static final double[] COSINES = {
    1, HALF_ROOT, 0, -HALF_ROOT, -1, -HALF_ROOT, 0, HALF_ROOT
  };

  private Angles() {}

  /** Returns the equal angle in (-pi, pi], snapped to a multiple of pi/4 if it is near one. */
  static double normalize(double angle) {
    double reduced = Math.IEEEremainder(angle, 2 * Math.PI);
    long eighths = Math.round(reduced / EIGHTH_TURN);
    if (Math.abs(reduced - eighths * EIGHTH_TURN) > TOLERANCE) {
      return reduced;
    }
    return (eighths == -4 ? 4 : eighths) * EIGHTH_TURN;
  }

  /** Returns an angle in eighths of a turn, from 0 to 7, or -1 if it is no whole number of them. */
  static int eighths(double angle) {
    double eighths = angle / EIGHTH_TURN;
    return eighths == Math.rint(eighths) && Math.abs(eighths) <= 64 ? (int) eighths & 7 : -1;
  }

  static double cos(double angle) {
    int eighths = eighths(angle);
    return eighths < 0 ? StrictMath.cos(angle) : cosEighths(eighths);
  }

  static double sin(double angle) {
    int eighths = eighths(angle);
    return eighths < 0 ? StrictMath.sin(angle) : sinEighths(eighths);
  }

  static double cosEighths(int eighths) {
    return COSINES[eighths & 7];
  }

  static double sinEighths(int eighths) {
    return COSINES[(eighths + 6) & 7];
  }
}
