package dev.qubake.processor.emit;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Register;
import java.util.StringJoiner;

/** Writes the comments of generated code, in ASCII and safe from whatever a name holds. */
final class Javadoc {
  private static final int COLUMNS = 94;

  private Javadoc() {}

  static String of(GeneratedCircuit generated) {
    Circuit circuit = generated.circuit();
    StringBuilder doc = new StringBuilder(paragraph("", generated.mapping(), ""));
    doc.append("\n<ul>\n")
        .append(item("Layout", layout(circuit)))
        .append(item("Costs", circuit.costs().toString()))
        .append(item("Construction", generated.construction()))
        .append(item("Settings", generated.settings().toString()))
        .append(item("Check", generated.check()));
    for (String warning : generated.warnings()) {
      doc.append(item("<b>Not proved</b>", warning));
    }
    return doc.append("</ul>\n\n")
        .append(paragraph("@return ", "the circuit of `" + generated.source() + "`", "    "))
        .toString();
  }

  /** Returns text as wrapped lines, after a start that is already markup. */
  static String paragraph(String start, String text, String indent) {
    StringBuilder lines = new StringBuilder(start);
    int lineStart = 0;
    String gap = "";
    // A NUL stands for a space inside code, where the line must not break.
    for (String word : markUp(text).split(" ")) {
      if (!gap.isEmpty() && lines.length() - lineStart + 1 + word.length() > COLUMNS) {
        lineStart = lines.append('\n').length();
        gap = indent;
      }
      lines.append(gap).append(word.replace('\0', ' '));
      gap = " ";
    }
    return lines.append('\n').toString();
  }

  private static String item(String label, String text) {
    return paragraph("  <li>" + label + ": ", text.endsWith(".") ? text : text + ".", "      ");
  }

  private static String layout(Circuit circuit) {
    StringJoiner text = new StringJoiner(", ", "", "; qubit 0 is the least significant bit");
    for (Register register : circuit.registers()) {
      int last = register.offset() + register.size() - 1;
      String range =
          register.size() == 1 ? "qubit " + last : "qubits " + register.offset() + " to " + last;
      String note =
          switch (register.role()) {
            case DATA -> register.isSigned() ? " (signed)" : "";
            case CLEAN -> " (clean)";
            case BORROWED -> " (any state)";
          };
      text.add("`" + register.name() + "`" + note + " on " + range);
    }
    return text.toString();
  }

  private static String markUp(String text) {
    StringBuilder markup = new StringBuilder();
    String[] parts = text.split("`", -1);
    for (int i = 0; i < parts.length; i++) {
      String part = parts[i];
      if (i % 2 == 0 || i == parts.length - 1 || part.isEmpty()) {
        markup.append(escape(part));
      } else if (isPlainCode(part)) {
        markup.append("{@code\0").append(part.replace(' ', '\0')).append('}');
      } else {
        markup.append("<code>").append(escape(part)).append("</code>");
      }
    }
    return markup.toString();
  }

  private static boolean isPlainCode(String code) {
    for (int i = 0; i < code.length(); i++) {
      if (isUnsafe(code.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  /** These could end the comment, start a tag or a Unicode escape, or leave ASCII. */
  private static boolean isUnsafe(int c) {
    return c < ' ' || c > '~' || "{}@*\\".indexOf(c) >= 0;
  }

  private static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      int c = text.codePointAt(i);
      switch (c) {
        case '<' -> escaped.append("&lt;");
        case '>' -> escaped.append("&gt;");
        case '&' -> escaped.append("&amp;");
        default -> {
          if (Character.isISOControl(c)) {
            escaped.append(' ');
          } else if (isUnsafe(c)) {
            escaped.append("&#").append(c).append(';');
          } else {
            escaped.append((char) c);
          }
        }
      }
    }
    return escaped.toString();
  }
}
