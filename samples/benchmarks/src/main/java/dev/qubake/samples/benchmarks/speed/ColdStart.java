package dev.qubake.samples.benchmarks.speed;

import dev.qubake.circuit.Circuit;
import dev.qubake.export.OpenQasm;
import dev.qubake.export.QSharp;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;

/** Times the first use of a generated circuit in a new JVM, and then its export. */
public final class ColdStart {
  private static final int EXPORTS = 7;

  private ColdStart() {}

  /**
   * Takes a generated class, an accessor and, optionally, a format. Prints the gates and the
   * nanoseconds to load them; with a format, also those of the first export and of the median one.
   */
  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    long start = System.nanoTime();
    Circuit circuit = Inputs.circuit(arguments[0], arguments[1]);
    long loaded = System.nanoTime() - start;
    System.out.println(circuit.gates().size());
    System.out.println(loaded);
    if (arguments.length > 2) {
      long[] times = new long[EXPORTS];
      for (int i = 0; i < EXPORTS; i++) {
        start = System.nanoTime();
        export(circuit, arguments[2], Writer.nullWriter());
        times[i] = System.nanoTime() - start;
      }
      System.out.println(times[0]);
      Arrays.sort(times);
      System.out.println(times[EXPORTS / 2]);
    }
  }

  private static void export(Circuit circuit, String format, Writer out) throws IOException {
    switch (format) {
      case "OpenQASM 2" -> OpenQasm.v2(circuit, out);
      case "OpenQASM 3" -> OpenQasm.v3(circuit, out);
      case "Braket" -> OpenQasm.braket(circuit, out);
      case "Q#" -> QSharp.operation(circuit, "Measured", out);
      default -> throw new IllegalArgumentException("There is no format '" + format + "'.");
    }
  }
}
