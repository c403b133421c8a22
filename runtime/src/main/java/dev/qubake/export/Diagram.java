package dev.qubake.export;

import dev.qubake.circuit.Circuit;
import java.io.IOException;

/**
 * An immutable drawing of a circuit, as text, SVG or LaTeX. Qubit 0 is the top wire.
 *
 * <p>A large circuit is drawn in part, and the drawing then ends with a note that says so: it shows
 * the first gates only, and beyond 64 qubits only the wires that they act on, 1,024 at most.
 */
public final class Diagram {
  private static final int DEFAULT_GATES = 1000;
  private static final int DEFAULT_WIDTH = 100;
  private static final int LEAST_WIDTH = 20;

  private final Grid grid;

  private Diagram(Grid grid) {
    this.grid = grid;
  }

  /**
   * {@return a drawing of up to 1,000 gates}
   *
   * @param circuit the circuit to draw
   */
  public static Diagram of(Circuit circuit) {
    return of(circuit, DEFAULT_GATES);
  }

  /**
   * {@return a drawing of up to a given number of gates}
   *
   * @param circuit the circuit to draw
   * @param maxGates 0 or more
   */
  public static Diagram of(Circuit circuit, int maxGates) {
    if (maxGates < 0) {
      throw new IllegalArgumentException("Cannot draw " + maxGates + " gates. Use 0 or more.");
    }
    return new Diagram(new Grid(circuit, maxGates));
  }

  /** {@return text that wraps at 100 characters} It is ASCII if the registers' names are. */
  public String text() {
    return text(DEFAULT_WIDTH);
  }

  /**
   * {@return text that wraps} A line is longer only if its label and one gate do not fit.
   *
   * @param width the most characters in a line, 20 or more
   */
  public String text(int width) {
    return Output.collect(out -> text(width, out));
  }

  /**
   * Streams {@link #text(int)}.
   *
   * @param width the most characters in a line, 20 or more
   * @param out where to append it
   * @throws IOException if {@code out} does
   */
  public void text(int width, Appendable out) throws IOException {
    if (width < LEAST_WIDTH) {
      throw new IllegalArgumentException(
          "A width of " + width + " is too narrow. Use " + LEAST_WIDTH + " or more.");
    }
    TextDrawing.write(grid, width, new Output(out));
  }

  /** {@return an SVG document in ASCII, which can also stand inside HTML} */
  public String svg() {
    return Output.collect(this::svg);
  }

  /**
   * Streams {@link #svg()}.
   *
   * @param out where to append it
   * @throws IOException if {@code out} does
   */
  public void svg(Appendable out) throws IOException {
    new SvgDrawing(grid, new Output(out)).write();
  }

  /**
   * {@return LaTeX for the quantikz package, in ASCII, with one environment for each line of gates}
   *
   * @throws IllegalArgumentException if the drawing has more than 128 wires
   */
  public String quantikz() {
    return Output.collect(this::quantikz);
  }

  /**
   * Streams {@link #quantikz()}.
   *
   * @param out where to append it
   * @throws IOException if {@code out} does
   */
  public void quantikz(Appendable out) throws IOException {
    QuantikzDrawing.write(grid, new Output(out));
  }

  /** {@return the same as {@link #text()}} */
  @Override
  public String toString() {
    return text();
  }
}
