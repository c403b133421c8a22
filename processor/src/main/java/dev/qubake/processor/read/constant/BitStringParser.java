package dev.qubake.processor.read.constant;

import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import dev.qubake.processor.read.Widths;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Reads comma-separated chains of states, such as {@code 001 -> 010 -> 100, |011> <-> |110>}.
 *
 * <pre>
 * text   = [chain {"," chain} [","]]
 * chain  = state "&lt;-&gt;" state | state {"-&gt;" state}
 * state  = number | "|" number "&gt;"
 * number = ["0b"] binary digits | "0x" hexadecimal digits
 * </pre>
 *
 * White space may stand anywhere outside a prefix or an arrow, and underscores among digits.
 */
final class BitStringParser {
  // Each list has the ASCII spelling, then what papers and word processors put in its place.
  private static final List<String> BOTH_WAYS =
      List.of("<->", "<-->", "<\u2212>", "<\u2013>", "\u2194", "\u27f7", "\u21d4");
  private static final List<String> ONE_WAY =
      List.of("->", "-->", "\u2212>", "\u2013>", "\u2192", "\u27f6", "\u21a6", "\u27fc");
  private static final List<String> KET_START = List.of("|", "\u2223", "\uff5c");
  private static final List<String> KET_END = List.of(">", "\u27e9", "\u232a", "\u3009", "\u203a");
  private static final List<String> COMMA = List.of(",", "\uff0c");

  /** Soft hyphen, zero-width spaces and joiners, variation selectors, and the byte order mark. */
  private static final String INVISIBLE = "\u0085\u00ad\u200b\u200c\u200d\u2060\ufe0e\ufe0f\ufeff";

  private final String text;
  private final boolean spacedDigits;
  private final Limits limits;
  private int at;

  private BitStringParser(String text, boolean spacedDigits, Limits limits) {
    this.text = text;
    this.spacedDigits = spacedDigits;
    this.limits = limits;
  }

  /**
   * Returns the chains of a text.
   *
   * @param spacedDigits whether white space may split the digits of a state outside a ket. Where
   *     nothing else would show a forgotten comma, it must not.
   */
  static List<List<State>> parse(String text, boolean spacedDigits, Limits limits) {
    BitStringParser parser = new BitStringParser(text, spacedDigits, limits);
    List<List<State>> chains = new ArrayList<>();
    while (!parser.atEnd()) {
      chains.add(parser.chain());
      if (!parser.take(COMMA) && !parser.atEnd()) {
        throw parser.expected("a comma or the end");
      }
    }
    return chains;
  }

  private List<State> chain() {
    List<State> states = new ArrayList<>();
    states.add(state());
    if (take(BOTH_WAYS)) {
      states.add(state());
      return states;
    }
    while (take(ONE_WAY)) {
      states.add(state());
    }
    if (states.size() == 1 && !atEnd() && length(COMMA) == 0) {
      throw expected("a digit, an arrow, a comma or the end");
    }
    return states;
  }

  private State state() {
    boolean ket = take(KET_START);
    skipSpace();
    boolean hex = text.regionMatches(true, at, "0x", 0, 2);
    boolean prefixed = hex || text.regionMatches(true, at, "0b", 0, 2);
    String prefix = prefixed ? text.substring(at, at + 2) : "";
    at += prefix.length();
    int radix = hex ? 16 : 2;
    String digits = digits(radix, ket || spacedDigits);
    if (ket && !take(KET_END)) {
      throw expected("a digit or the ket's '>'");
    }
    Widths.check(digits.length(), limits);
    return new State(
        new BigInteger(digits, radix),
        State.shorten(prefix + digits),
        hex ? 0 : digits.length(),
        !prefixed);
  }

  private String digits(int radix, boolean spaced) {
    StringBuilder digits = new StringBuilder();
    boolean afterSpace = false;
    for (; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c < 128 && Character.digit(c, radix) >= 0) {
        if (afterSpace && !spaced) {
          throw refusal(
              "White space splits the digits",
              "Put a comma between states, or group the digits of one state with '_'.");
        }
        digits.append(c);
      } else if (isSpace(c)) {
        afterSpace = !digits.isEmpty();
      } else if (c != '_') {
        break;
      }
    }
    if (radix == 2 && at < text.length() && text.charAt(at) >= '2' && text.charAt(at) <= '9') {
      throw refusal(
          "Found " + found(),
          "Bare digits are binary: write 0 and 1 only, or write 0x and give 'qubits'.");
    }
    if (digits.isEmpty()) {
      throw expected(radix == 2 ? "a binary digit" : "a hexadecimal digit");
    }
    return digits.toString();
  }

  private boolean take(List<String> spellings) {
    int length = length(spellings);
    at += length;
    return length > 0;
  }

  private int length(List<String> spellings) {
    skipSpace();
    for (String spelling : spellings) {
      if (text.startsWith(spelling, at)) {
        return spelling.length();
      }
    }
    return 0;
  }

  private boolean atEnd() {
    skipSpace();
    return at == text.length();
  }

  private void skipSpace() {
    while (at < text.length() && isSpace(text.charAt(at))) {
      at++;
    }
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || INVISIBLE.indexOf(c) >= 0;
  }

  private Refusal expected(String wanted) {
    boolean foreign = at < text.length() && text.charAt(at) >= 128;
    return refusal(
        "Expected " + wanted + " but found " + found(),
        "Write states as in \"0110 <-> 1011\", \"01 -> 10 -> 11\" or \"01, 11\"."
            + (foreign ? " If the file shows another character, check javac's -encoding." : ""));
  }

  private String found() {
    if (at == text.length()) {
      return "the end";
    }
    int c = text.codePointAt(at);
    return c > ' ' && c < 127
        ? "'" + (char) c + "'"
        : String.format(Locale.ROOT, "U+%04X (%s)", c, Character.getName(c));
  }

  private Refusal refusal(String cause, String remedy) {
    int from = Math.max(0, at - 24);
    int to = Math.min(text.length(), at + 12);
    String excerpt =
        (from > 0 ? "..." : "")
            + text.substring(from, to).replaceAll("\\s", " ")
            + (to < text.length() ? "..." : "");
    return new Refusal(
        Tag.SYNTAX, "%s at index %s of \"%s\". %s".formatted(cause, at, excerpt, remedy));
  }
}
