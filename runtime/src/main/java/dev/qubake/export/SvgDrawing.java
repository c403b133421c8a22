package dev.qubake.export;

import dev.qubake.export.Grid.Column;
import dev.qubake.export.Grid.Mark;
import java.io.IOException;
import java.util.List;

/** Draws in SVG, with no ids and no style sheet, so that several drawings can share a page. */
final class SvgDrawing {
  private static final int WRAP_WIDTH = 1000;
  private static final int ROW = 28;
  private static final int MARGIN = 12;
  private static final int CHARACTER = 8;
  private static final int BOX = 20;
  private static final int GAP = 6;

  private final Grid grid;
  private final Output output;
  private final StringBuilder text;
  private final int wireStart;

  SvgDrawing(Grid grid, Output output) {
    this.grid = grid;
    this.output = output;
    this.text = output.text;
    this.wireStart = MARGIN + grid.labelWidth() * CHARACTER + GAP;
  }

  void write() throws IOException {
    int room = Math.max(WRAP_WIDTH / 2, WRAP_WIDTH - wireStart - 2 * GAP - MARGIN);
    List<List<Column>> lines = grid.lines(room, mark -> boxWidth(mark) + GAP);
    int wireEnd = wireStart + lines.stream().mapToInt(SvgDrawing::length).max().orElse(0);
    int width = Math.max(wireEnd, MARGIN + grid.note.length() * CHARACTER) + MARGIN;
    long pitch = (grid.rows() + 1L) * ROW;
    long height = Math.max(ROW, lines.size() * pitch + (grid.note.isEmpty() ? 0 : ROW));
    text.append(
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$s" height="%2$s" \
        viewBox="0 0 %1$s %2$s" role="img" aria-label="Quantum circuit" \
        font-family="monospace" font-size="13" text-anchor="middle" fill="#000">
        <rect width="%1$s" height="%2$s" fill="#fff"/>
        """
            .formatted(width, height));
    for (int n = 0; n < lines.size(); n++) {
      text.append("<g transform=\"translate(0 ").append(n * pitch + ROW).append(")\">\n");
      line(lines.get(n));
      text.append("</g>\n");
    }
    if (!grid.note.isEmpty()) {
      words(MARGIN, height - ROW / 2, " text-anchor=\"start\"", grid.note);
    }
    text.append("</svg>\n");
    output.flush();
  }

  private void line(List<Column> line) throws IOException {
    for (int row = 0; row < grid.rows(); row++) {
      words(wireStart - GAP, (long) row * ROW, " text-anchor=\"end\"", grid.labels.get(row));
      path(wireStart, row * ROW, "h" + length(line), "#888");
    }
    int left = wireStart + GAP;
    for (Column column : line) {
      for (Mark mark : column.marks()) {
        gate(mark, left + column.width() / 2);
      }
      left += column.width();
      output.flushIfFull();
    }
  }

  private void gate(Mark mark, int x) {
    if (mark.bottom() > mark.top()) {
      path(x, mark.top() * ROW, "V" + mark.bottom() * ROW, "#000");
    }
    for (int control : mark.controls()) {
      circle(x, control * ROW, "r=\"4\"");
    }
    int y = mark.target() * ROW;
    if (mark.isDot()) {
      circle(x, y, "r=\"4\"");
    } else if (mark.isCross()) {
      circle(x, y, "r=\"8\" fill=\"#fff\" stroke=\"#000\"");
      path(x - 8, y, "h16m-8 -8v16", "#000");
    } else {
      int width = boxWidth(mark);
      text.append("<rect x=\"").append(x - width / 2).append("\" y=\"").append(y - BOX / 2);
      text.append("\" width=\"").append(width).append("\" height=\"").append(BOX);
      text.append("\" fill=\"#e8effc\" stroke=\"#000\"/>\n");
      words(x, y, "", caption(mark));
    }
  }

  private void path(int x, int y, String moves, String colour) {
    text.append("<path d=\"M").append(x).append(' ').append(y).append(moves);
    text.append("\" stroke=\"").append(colour).append("\"/>\n");
  }

  private void circle(int x, int y, String attributes) {
    text.append("<circle cx=\"").append(x).append("\" cy=\"").append(y).append("\" ");
    text.append(attributes).append("/>\n");
  }

  private void words(int x, long middle, String attributes, String words) {
    text.append("<text x=\"").append(x).append("\" y=\"").append(middle + 4).append('"');
    text.append(attributes).append('>');
    for (int c : words.codePoints().toArray()) {
      if (c > '~' || "<>&\"'".indexOf(c) >= 0) {
        text.append("&#").append(c).append(';');
      } else {
        text.append((char) c);
      }
    }
    text.append("</text>\n");
  }

  private static int length(List<Column> line) {
    return 2 * GAP + line.stream().mapToInt(Column::width).sum();
  }

  private static int boxWidth(Mark mark) {
    return Math.max(BOX, caption(mark).length() * CHARACTER + GAP);
  }

  private static String caption(Mark mark) {
    return mark.caption("†", "π", "→");
  }
}
