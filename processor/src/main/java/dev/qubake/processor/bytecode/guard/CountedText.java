package dev.qubake.processor.bytecode.guard;

import java.util.regex.Pattern;

/** The input of a regular expression. Each look at it is a step, which bounds backtracking. */
public final class CountedText implements CharSequence {
  private static final int STEPS_PER_LOOK = 8;

  private final CharSequence text;
  private final Guard guard;

  private CountedText(CharSequence text, Guard guard) {
    this.text = text;
    this.guard = guard;
  }

  public static CharSequence of(CharSequence text, Guard guard) {
    return new CountedText(text, guard);
  }

  // These stand in for String's methods of the same names.

  public static boolean matches(String text, String regex, Guard guard) {
    return Pattern.matches(regex, of(text, guard));
  }

  public static String replaceAll(String text, String regex, String replacement, Guard guard) {
    return Pattern.compile(regex).matcher(of(text, guard)).replaceAll(replacement);
  }

  public static String replaceFirst(String text, String regex, String replacement, Guard guard) {
    return Pattern.compile(regex).matcher(of(text, guard)).replaceFirst(replacement);
  }

  public static String[] split(String text, String regex, Guard guard) {
    return split(text, regex, 0, guard);
  }

  public static String[] split(String text, String regex, int limit, Guard guard) {
    return Pattern.compile(regex).split(of(text, guard), limit);
  }

  @Override
  public char charAt(int index) {
    guard.step(STEPS_PER_LOOK);
    return text.charAt(index);
  }

  @Override
  public int length() {
    return text.length();
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return text.subSequence(start, end);
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
