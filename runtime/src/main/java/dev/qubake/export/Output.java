package dev.qubake.export;

import java.io.IOException;
import java.io.UncheckedIOException;

/** Text on its way to an {@link Appendable}, passed on in chunks so that memory stays bounded. */
final class Output {
  private static final int CHUNK = 1 << 13;

  /** Where writers append. */
  final StringBuilder text;

  private final Appendable sink;

  Output(Appendable sink) {
    this.sink = sink;
    this.text = sink instanceof StringBuilder direct ? direct : new StringBuilder(2 * CHUNK);
  }

  /** Something that writes a whole document. */
  interface Document {
    void writeTo(Appendable sink) throws IOException;
  }

  static String collect(Document document) {
    StringBuilder collected = new StringBuilder();
    try {
      document.writeTo(collected);
    } catch (IOException e) {
      throw new UncheckedIOException(e); // A StringBuilder never throws it.
    }
    return collected.toString();
  }

  void flushIfFull() throws IOException {
    if (text.length() >= CHUNK) {
      flush();
    }
  }

  void flush() throws IOException {
    if (!(sink instanceof StringBuilder)) {
      sink.append(text.toString());
      text.setLength(0);
    }
  }
}
