package dev.qubake.export;

import dev.qubake.circuit.GateType;
import dev.qubake.export.Grid.Column;
import dev.qubake.export.Grid.Mark;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Draws for LaTeX's quantikz package, in ASCII, so that any engine and input encoding reads it. */
final class QuantikzDrawing {
  /** TeX holds a whole environment in memory, and its largest length is under six metres. */
  private static final int MOST_WIRES = 128;

  // Widths are estimates in points; a line is the text width of the article class.
  private static final int LINE = 335;
  private static final int CHARACTER = 6;
  private static final int SIGN = 16;
  private static final int BOX = 20;

  /** Combining accents from U+0300 on, as LaTeX's commands; a space where it has none. */
  private static final String ACCENTS = "`'^~= u.\" rHv";

  /** From U+03B1 on. */
  private static final String[] GREEK =
      """
      \\alpha \\beta \\gamma \\delta \\epsilon \\zeta \\eta \\theta \\iota \\kappa \\lambda \\mu
      \\nu \\xi o \\pi \\rho \\varsigma \\sigma \\tau \\upsilon \\phi \\chi \\psi \\omega
      """
          .split("\\s+");

  private QuantikzDrawing() {}

  static void write(Grid grid, Output output) throws IOException {
    if (grid.rows() > MOST_WIRES) {
      throw new IllegalArgumentException(
          ("LaTeX cannot set %s wires (the most is %s). Draw fewer gates with"
                  + " Diagram.of(circuit, maxGates), or use svg().")
              .formatted(grid.rows(), MOST_WIRES));
    }
    StringBuilder text = output.text;
    int room = Math.max(LINE / 2, LINE - grid.labelWidth() * CHARACTER - SIGN);
    String separator = "";
    for (List<Column> line : grid.lines(room, QuantikzDrawing::width)) {
      String[][] cells = line.stream().map(c -> cells(c, grid.rows())).toArray(String[][]::new);
      text.append(separator);
      text.append("\\noindent\\begin{quantikz}[column sep=6pt, row sep={22pt,between origins}]\n");
      for (int row = 0; row < grid.rows(); row++) {
        text.append("\\lstick{\\texttt{").append(escape(grid.labels.get(row))).append("}}");
        for (String[] column : cells) {
          text.append(" & ").append(column[row]);
        }
        text.append(row + 1 < grid.rows() ? " & \\qw \\\\\n" : " & \\qw\n");
      }
      text.append("\\end{quantikz}\n");
      separator = "\n\\bigskip\n";
      output.flushIfFull();
    }
    if (!grid.note.isEmpty()) {
      text.append('\n').append(grid.note).append('\n');
    }
    output.flush();
  }

  private static String[] cells(Column column, int rows) {
    String[] cells = new String[rows];
    Arrays.fill(cells, "\\qw");
    for (Mark mark : column.marks()) {
      for (int control : mark.controls()) {
        // Each control draws a line to its neighbour on the way to the target.
        int next = mark.target();
        for (int other : mark.controls()) {
          if (Integer.signum(other - control) * Integer.signum(next - other) > 0) {
            next = other;
          }
        }
        cells[control] = "\\ctrl{" + (next - control) + "}";
      }
      cells[mark.target()] = target(mark);
    }
    return cells;
  }

  private static String target(Mark mark) {
    if (mark.isDot()) {
      return "\\control{}";
    }
    if (mark.isCross()) {
      return "\\targ{}";
    }
    String caption =
        mark.caption("^\\dagger", "\\pi", "\\to ").replace(" if ", "\\ \\mathrm{if}\\ ");
    if (mark.gate().type() == GateType.PHASE) {
      caption = caption.replaceFirst("e(-?[0-9]+)", "\\\\cdot 10^{$1}");
    }
    return "\\gate{" + caption.replaceFirst("b([0-9]+)$", "b_{$1}") + "}";
  }

  private static int width(Mark mark) {
    return mark.isDot() || mark.isCross()
        ? SIGN
        : BOX + CHARACTER * mark.caption("+", "p", "->").length();
  }

  private static String escape(String label) {
    StringBuilder text = new StringBuilder();
    int letterStart = -1;
    for (int c : Names.decomposed(label)) {
      int accent = c - 0x300;
      if (letterStart >= 0
          && accent >= 0
          && accent < ACCENTS.length()
          && ACCENTS.charAt(accent) != ' ') {
        text.insert(letterStart, "\\" + ACCENTS.charAt(accent) + "{").append('}');
        letterStart = -1;
        continue;
      }
      letterStart = c < 128 && Character.isLetter(c) ? text.length() : -1;
      if (c < 128 && (Character.isLetterOrDigit(c) || " []".indexOf(c) >= 0)) {
        text.append((char) c);
      } else if (c < 128) {
        // The typewriter font has all of ASCII in place, and a number cannot be read as markup.
        text.append("\\symbol{").append(c).append('}');
      } else if (c == 'ß') {
        text.append("\\ss{}");
      } else if (c >= 'α' && c <= 'ω') {
        text.append("\\ensuremath{").append(GREEK[c - 'α']).append('}');
      } else {
        text.append("<U+").append(Names.hex(c)).append('>');
      }
    }
    return text.toString();
  }
}
