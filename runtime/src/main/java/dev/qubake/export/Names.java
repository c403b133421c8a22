package dev.qubake.export;

import dev.qubake.circuit.Register;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;

/** Turns register names, which are any text, into identifiers and labels. */
final class Names {
  private Names() {}

  /** Returns distinct identifiers. A name that is legal and not reserved is kept. */
  static String[] identifiers(List<Register> registers, Reserved reserved) {
    Set<String> taken = new HashSet<>();
    for (Register register : registers) {
      taken.add(register.name());
    }
    String[] identifiers = new String[registers.size()];
    for (int i = 0; i < identifiers.length; i++) {
      String name = registers.get(i).name();
      if (!isLegal(name) || reserved.contains(name)) {
        String stem = legalStem(name);
        name = stem;
        for (int n = 1; reserved.contains(name) || !taken.add(name); n++) {
          name = n == 1 ? stem + "_" : stem + "_" + n;
        }
      }
      identifiers[i] = name;
    }
    return identifiers;
  }

  /** Tells whether a name is ASCII letters, digits and underscores, with no digit first. */
  static boolean isIdentifier(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c >= 128 || !(c == '_' || Character.isLetter(c) || (i > 0 && Character.isDigit(c)))) {
        return false;
      }
    }
    return !name.isEmpty();
  }

  /** OpenQASM 2's rule, which the other languages accept too. */
  private static boolean isLegal(String name) {
    return isIdentifier(name) && Character.isLowerCase(name.charAt(0));
  }

  /** Returns a name in printable ASCII, which cannot end the comment that it stands in. */
  static String comment(String name) {
    return isIdentifier(name) ? name : escape(name, c -> c >= ' ' && c <= '~');
  }

  /** Returns a name without the characters that would break a line or an XML document. */
  static String label(String name) {
    return escape(
        name,
        c ->
            switch (Character.getType(c)) {
              case Character.CONTROL,
                  Character.FORMAT,
                  Character.SURROGATE,
                  Character.UNASSIGNED,
                  Character.LINE_SEPARATOR,
                  Character.PARAGRAPH_SEPARATOR ->
                  false;
              default -> true;
            });
  }

  /** Returns how many cells of a fixed-width font a label takes. */
  static int width(String label) {
    return label.codePoints().map(c -> isAccent(c) ? 0 : isWide(c) ? 2 : 1).sum();
  }

  /** Returns the code points of a name, with accents split from their letters. */
  static int[] decomposed(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFD).codePoints().toArray();
  }

  static String hex(int codePoint) {
    return String.format(Locale.ROOT, "%04X", codePoint);
  }

  private static String legalStem(String name) {
    StringBuilder stem = new StringBuilder();
    for (int c : decomposed(name)) {
      if (c < 128) {
        stem.append(Character.isLetterOrDigit(c) ? (char) c : '_');
      } else if (!isAccent(c)) {
        stem.append('u').append(hex(c));
      }
    }
    if (stem.isEmpty() || !Character.isLetter(stem.charAt(0))) {
      stem.insert(0, 'r');
    }
    stem.setCharAt(0, Character.toLowerCase(stem.charAt(0)));
    return stem.toString();
  }

  private static String escape(String name, IntPredicate keep) {
    StringBuilder text = new StringBuilder();
    for (int c : name.codePoints().toArray()) {
      if (keep.test(c)) {
        text.appendCodePoint(c);
      } else {
        text.append("<U+").append(hex(c)).append('>');
      }
    }
    return text.toString();
  }

  private static boolean isAccent(int c) {
    return Character.getType(c) == Character.NON_SPACING_MARK;
  }

  /** Tells ideographs, kana, Hangul, full-width forms and emoji. */
  private static boolean isWide(int c) {
    return (c >= 0x2E80 && c <= 0xA4CF)
        || (c >= 0xAC00 && c <= 0xD7A3)
        || (c >= 0xFF01 && c <= 0xFF60)
        || (c >= 0x1F300 && c <= 0x3FFFD);
  }
}
