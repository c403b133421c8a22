package dev.qubake.export;

import dev.qubake.export.Grid.Column;
import dev.qubake.export.Grid.Mark;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Draws in ASCII, which survives any console and any file encoding. */
final class TextDrawing {
  private static final int GAP = 2;

  private TextDrawing() {}

  static void write(Grid grid, int width, Output output) throws IOException {
    StringBuilder text = output.text;
    int labelWidth = grid.labelWidth();
    int margin = labelWidth + ": ".length();
    List<List<Column>> lines =
        grid.lines(width - margin - ">".length(), mark -> symbol(mark).length() + GAP);
    for (int n = 0; n < lines.size(); n++) {
      boolean continues = n + 1 < lines.size();
      char[][] canvas = paint(lines.get(n), grid.rows());
      for (int y = 0; y < canvas.length; y++) {
        if (y % 2 == 0) {
          String label = grid.labels.get(y / 2);
          text.append(" ".repeat(labelWidth - Names.width(label))).append(label).append(": ");
          text.append(canvas[y]).append(continues ? '>' : '-');
        } else {
          text.append((" ".repeat(margin) + new String(canvas[y])).stripTrailing());
        }
        text.append('\n');
        output.flushIfFull();
      }
      text.append(continues ? "\n\n" : "");
    }
    if (!grid.note.isEmpty()) {
      text.append(grid.note).append('\n');
    }
    output.flush();
  }

  /** Returns wires in the even rows, and the space between them in the odd ones. */
  private static char[][] paint(List<Column> line, int wires) {
    char[][] canvas = new char[2 * wires - 1][line.stream().mapToInt(Column::width).sum()];
    for (int y = 0; y < canvas.length; y++) {
      Arrays.fill(canvas[y], y % 2 == 0 ? '-' : ' ');
    }
    int left = 0;
    for (Column column : line) {
      int x = left + (column.width() - 1) / 2;
      for (Mark mark : column.marks()) {
        for (int y = 2 * mark.top(); y <= 2 * mark.bottom(); y++) {
          canvas[y][x] = '|';
        }
        for (int control : mark.controls()) {
          canvas[2 * control][x] = '@';
        }
        String symbol = symbol(mark);
        int start = left + (column.width() - symbol.length()) / 2;
        symbol.getChars(0, symbol.length(), canvas[2 * mark.target()], start);
      }
      left += column.width();
    }
    return canvas;
  }

  private static String symbol(Mark mark) {
    String caption = mark.isDot() ? "@" : mark.caption("dg", "pi", "->");
    return caption.length() > "Tdg".length() ? "[" + caption + "]" : caption;
  }
}
