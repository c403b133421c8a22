package dev.qubake.processor.read;

import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Port;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Signature;
import dev.qubake.processor.model.Tag;
import dev.qubake.processor.spec.Kind;

/** Checks how many data qubits a circuit would have, before anything of that size is allocated. */
public final class Widths {
  private Widths() {}

  /** A result whose length is still unknown counts as nothing. */
  public static void check(Kind kind, Signature signature, Limits limits) {
    long input = 0;
    for (Port parameter : signature.parameters()) {
      input += width(parameter);
    }
    long output = width(signature.result());
    check(kind == Kind.ORACLE ? input + output : input, limits);
    if (kind == Kind.PERMUTATION && output != 0 && output != input) {
      throw new Refusal(
          Tag.WIDTH,
          ("A permutation keeps its width, but this one maps %s bits to %s. Make them equal with"
                  + " @Bits or @Length, or use @Oracle.")
              .formatted(input, output));
    }
  }

  public static void check(long qubits, Limits limits) {
    if (qubits > limits.get(Limit.WIDTH)) {
      throw limits.exceeded(
          Limit.WIDTH, "The circuit needs " + qubits + " data qubits", "Make it narrower");
    }
  }

  private static long width(Port port) {
    return (long) port.bits() * port.elements();
  }
}
