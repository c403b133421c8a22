package dev.qubake.processor.emit;

import java.util.HexFormat;

/** Keeps generated source readable under every encoding. */
final class Ascii {
  private Ascii() {}

  static boolean holds(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }

  /** Returns Java source with all other characters as Unicode escapes. */
  static String escape(String source) {
    if (holds(source)) {
      return source;
    }
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < source.length(); i++) {
      char c = source.charAt(i);
      if (c > '~') {
        escaped.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        escaped.append(c);
      }
    }
    return escaped.toString();
  }
}
