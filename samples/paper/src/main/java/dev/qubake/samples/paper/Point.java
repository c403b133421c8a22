package dev.qubake.samples.paper;

import java.util.Locale;

/**
 * One average gate count.
 *
 * @param gate "cnot", "t" or "toffoli"
 * @param distance the Hamming distance, or {@link #ANY_DISTANCE}
 * @param error the standard error of the average, where it is known
 */
record Point(
    String gate,
    int distance,
    int qubits,
    String method,
    Source source,
    double average,
    double error) {
  static final int ANY_DISTANCE = 0;
  static final String CSV_HEADER =
      "gate,hamming_distance,qubits,method,source,average,standard_error";

  /** Where a number comes from. */
  enum Source {
    PUBLISHED,
    /** The circuit that Qubake gives. */
    QUBAKE,
    /** Qubake's Toffoli circuit after cancellation, at 7 T and 6 CNOT for every Toffoli. */
    UNPAIRED,
    /** Corollary 1's average, which counts the gates of all kinds together. */
    BOUND
  }

  static Point exact(
      String gate, int distance, int qubits, String method, Source source, double value) {
    return new Point(gate, distance, qubits, method, source, value, Double.NaN);
  }

  static Point mean(
      String gate, int distance, int qubits, String method, Source source, int[] counts) {
    double sum = 0;
    double squares = 0;
    for (int count : counts) {
      sum += count;
      squares += (double) count * count;
    }
    double variance = (squares - sum * sum / counts.length) / (counts.length - 1);
    double error = Math.sqrt(variance / counts.length);
    return new Point(gate, distance, qubits, method, source, sum / counts.length, error);
  }

  boolean sameCell(Point other) {
    return gate.equals(other.gate) && distance == other.distance && qubits == other.qubits;
  }

  String csv() {
    return String.format(
        Locale.ROOT,
        "%s,%s,%d,%s,%s,%.2f,%s",
        gate,
        distance == ANY_DISTANCE ? "" : distance,
        qubits,
        method,
        source.name().toLowerCase(Locale.ROOT),
        average,
        Double.isNaN(error) ? "" : String.format(Locale.ROOT, "%.2f", error));
  }
}
