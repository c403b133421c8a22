package dev.qubake.export;

import java.util.Set;

/**
 * The names that a language, or what we write in it, keeps for itself. A first export runs cold,
 * where a regular expression or a lambda takes as long as writing 100,000 gates, so there is none.
 */
final class Reserved {
  private final Set<String> words;
  private final String[] numbered;

  /**
   * Lists the names.
   *
   * @param words names between single spaces and line ends
   * @param numbered stems that are reserved when digits follow them
   */
  Reserved(String words, String... numbered) {
    this.words = Set.of(words.replace('\n', ' ').split(" "));
    this.numbered = numbered.clone();
  }

  boolean contains(String name) {
    int digits = name.length();
    while (digits > 0 && name.charAt(digits - 1) >= '0' && name.charAt(digits - 1) <= '9') {
      digits--;
    }
    for (String stem : numbered) {
      if (digits < name.length() && stem.equals(name.substring(0, digits))) {
        return true;
      }
    }
    return words.contains(name);
  }
}
