package dev.qubake.processor;

import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;

/** Turns whatever was thrown into something to tell the user. */
final class Failures {
  private Failures() {}

  static Refusal refusal(Throwable thrown) {
    if (thrown instanceof Refusal refusal) {
      return refusal;
    }
    if (thrown instanceof OutOfMemoryError) {
      return new Refusal(
          Tag.LIMIT,
          ("The compiler's heap of %s MiB is full. Make the circuit smaller, or enlarge the heap:"
                  + " -J-Xmx for javac, MAVEN_OPTS for Maven, org.gradle.jvmargs for Gradle.")
              .formatted(Runtime.getRuntime().maxMemory() >> 20));
    }
    if (thrown instanceof StackOverflowError) {
      return new Refusal(
          Tag.LIMIT, "The compiler's stack is full. Nest calls and expressions less deeply.");
    }
    if (thrown instanceof NoClassDefFoundError
        && String.valueOf(thrown.getMessage()).startsWith("dev/qubake/")) {
      return new Refusal(
          Tag.NO_CODE,
          "The processor cannot load %s. Put qubake-runtime, at the processor's version, on the processor path too."
              .formatted(thrown.getMessage()));
    }
    return new Refusal(
        Tag.INTERNAL,
        ("Qubake failed with %s%s. This is a fault in Qubake; please report it with the annotated"
                + " code. Other @Synthesis values may avoid it.")
            .formatted(thrown, place(thrown)));
  }

  private static String place(Throwable thrown) {
    for (StackTraceElement frame : thrown.getStackTrace()) {
      if (frame.getClassName().startsWith("dev.qubake.")) {
        return " at " + frame;
      }
    }
    return "";
  }
}
