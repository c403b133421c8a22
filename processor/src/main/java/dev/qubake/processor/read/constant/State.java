package dev.qubake.processor.read.constant;

import java.math.BigInteger;

/**
 * A basis state as the user wrote it.
 *
 * @param text how messages name it
 * @param digits the width that it shows, or 0 for a number that shows none
 * @param exact whether it must have just that width; other states are extended with zeros
 */
record State(BigInteger value, String text, int digits, boolean exact) {
  private static final int LONGEST_SHOWN = 72;

  /** Cuts the middle out of a text that is too long for a message. */
  static String shorten(String text) {
    int kept = LONGEST_SHOWN / 3;
    return text.length() <= LONGEST_SHOWN
        ? text
        : text.substring(0, kept) + "..." + text.substring(text.length() - kept);
  }

  /** Returns a value as a ket between backticks. */
  static String ket(BigInteger value, int width) {
    String digits = value.toString(2);
    return "`|" + shorten("0".repeat(width - digits.length()) + digits) + ">`";
  }
}
