package dev.qubake.simulate;

/**
 * The complex weight of a basis state.
 *
 * @param real the real part
 * @param imaginary the imaginary part
 */
public record Amplitude(double real, double imaginary) {
  /** The amplitude of a basis state that does not occur. */
  public static final Amplitude ZERO = new Amplitude(0, 0);

  /** {@return the squared magnitude} */
  public double probability() {
    return real * real + imaginary * imaginary;
  }

  /** {@return the angle in radians, above -pi and up to pi} */
  public double phase() {
    return Angles.normalize(Math.atan2(imaginary, real));
  }

  /**
   * {@return the distance to another amplitude in the complex plane}
   *
   * @param other any amplitude
   */
  public double distance(Amplitude other) {
    return Math.hypot(real - other.real, imaginary - other.imaginary);
  }
}
