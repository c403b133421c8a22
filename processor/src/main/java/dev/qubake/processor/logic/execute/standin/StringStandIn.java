package dev.qubake.processor.logic.execute.standin;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Stands in for parts of {@link String}. */
public final class StringStandIn {
  private StringStandIn() {}

  static String valueOf(@Nullable Object object) {
    return object == null ? "null" : object.toString();
  }

  static IntStream chars(String text) {
    return IntStream.range(0, text.length()).map(text::charAt);
  }
}
