package dev.qubake.export;

import dev.qubake.circuit.Circuit;
import java.io.IOException;

/** Circuits as Q# source, in ASCII. */
public final class QSharp {
  private QSharp() {}

  /**
   * {@return a Q# operation with one {@code Qubit[]} parameter for each data register} Index 0 is
   * the least significant bit. It allocates its own ancillas. If the circuit has classical bits it
   * returns them as a {@code Result[]}; otherwise it is {@code Adj + Ctl}.
   *
   * @param circuit the circuit to export
   * @param name the operation's name
   * @throws IllegalArgumentException if Q# does not allow the name
   */
  public static String operation(Circuit circuit, String name) {
    return Output.collect(out -> operation(circuit, name, out));
  }

  /**
   * Streams the text of {@link #operation(Circuit, String)}.
   *
   * @param circuit the circuit to export
   * @param name the operation's name
   * @param out where to append it; it is neither flushed nor closed
   * @throws IOException if {@code out} does
   */
  public static void operation(Circuit circuit, String name, Appendable out) throws IOException {
    new QSharpWriter(circuit, name, out).write();
  }
}
