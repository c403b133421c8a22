package dev.qubake.samples.paper;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/** The paper's numbers. No field is quoted. */
final class Published {
  private Published() {}

  /** Returns the rows of "table1" or "figures", without the header. */
  static List<String[]> rows(String name) {
    try (InputStream in =
        Objects.requireNonNull(Published.class.getResourceAsStream("published-" + name + ".csv"))) {
      return new String(in.readAllBytes(), UTF_8).lines().skip(1).map(l -> l.split(",")).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
