package dev.qubake.processor.logic.execute.standin;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Stands in for parts of {@link String}. */
public final class StringStandIn {
  private StringStandIn() {}

  static String valueOf(@Nullable Object object) {
    return object == null ? "null" : object.toString();
  }

  /** The real JVM cannot iterate over an interpreted collection, but can take an array. */
  static String join(CharSequence separator, Iterable<? extends CharSequence> parts) {
    List<CharSequence> list = new ArrayList<>();
    parts.forEach(list::add);
    return String.join(separator, list.toArray(new CharSequence[0]));
  }

  static IntStream chars(String text) {
    return IntStream.range(0, text.length()).map(text::charAt);
  }
}
