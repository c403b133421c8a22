package dev.qubake.export;

import dev.qubake.circuit.Circuit;
import java.io.IOException;

/**
 * Circuits as OpenQASM programs, in ASCII. Registers are declared in layout order, and index 0 is
 * the least significant bit. A name that is reserved or is no identifier is changed to one that is
 * legal and unique, the same in both versions: {@code x} becomes {@code x_}.
 */
public final class OpenQasm {
  private OpenQasm() {}

  /**
   * {@return OpenQASM 2.0 that needs only the original qelib1.inc} Gates with more controls than
   * that file offers are written out exactly, on the same qubits. Classical bit i is the one-bit
   * register named "bit" and i.
   *
   * @param circuit the circuit to export
   * @throws IllegalArgumentException if a gate has more than 256 controls, and is a phase rotation
   *     or acts on every qubit
   */
  public static String v2(Circuit circuit) {
    return Output.collect(out -> v2(circuit, out));
  }

  /**
   * Streams the text of {@link #v2(Circuit)}.
   *
   * @param circuit the circuit to export
   * @param out where to append it; it is neither flushed nor closed
   * @throws IOException if {@code out} does
   */
  public static void v2(Circuit circuit, Appendable out) throws IOException {
    new Qasm2Writer(circuit, out).write();
  }

  /**
   * {@return OpenQASM 3.0 that uses stdgates.inc} The classical bits are the array {@code bits}.
   *
   * @param circuit the circuit to export
   */
  public static String v3(Circuit circuit) {
    return Output.collect(out -> v3(circuit, out));
  }

  /**
   * Streams the text of {@link #v3(Circuit)}.
   *
   * @param circuit the circuit to export
   * @param out where to append it; it is neither flushed nor closed
   * @throws IOException if {@code out} does
   */
  public static void v3(Circuit circuit, Appendable out) throws IOException {
    new Qasm3Writer(circuit, out).write();
  }

  /**
   * {@return OpenQASM 3.0 in Amazon Braket's dialect} It has no include, and the one register
   * {@code q}, indexed by the circuit's qubit numbers.
   *
   * @param circuit the circuit to export
   * @throws IllegalArgumentException where {@link #v2(Circuit)} does
   */
  public static String braket(Circuit circuit) {
    return Output.collect(out -> braket(circuit, out));
  }

  /**
   * Streams the text of {@link #braket(Circuit)}.
   *
   * @param circuit the circuit to export
   * @param out where to append it; it is neither flushed nor closed
   * @throws IOException if {@code out} does
   */
  public static void braket(Circuit circuit, Appendable out) throws IOException {
    new BraketWriter(circuit, out).write();
  }
}
