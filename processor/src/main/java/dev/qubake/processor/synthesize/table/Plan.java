package dev.qubake.processor.synthesize.table;

/**
 * A construction with its parameters chosen for the size of a table.
 *
 * @param price what a table without structure is expected to cost, as {@link Budget} counts
 * @param gates the gates that such a table is expected to take
 * @param ancillas the most clean ancillas that it takes
 */
record Plan<R extends Reader>(String name, R reader, long price, long gates, int ancillas) {
  boolean beats(Plan<?> other) {
    return price < other.price || (price == other.price && ancillas < other.ancillas);
  }
}
