package dev.qubake.processor.report;

import static java.util.stream.Collectors.joining;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Costs;
import dev.qubake.circuit.GateType;
import dev.qubake.circuit.Register;
import dev.qubake.export.Diagram;
import dev.qubake.processor.report.BuildReport.Entry;
import dev.qubake.processor.report.BuildReport.Export;
import dev.qubake.processor.report.BuildReport.Section;
import dev.qubake.processor.synthesize.Choice;
import dev.qubake.processor.synthesize.Considered;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The report's HTML: ASCII, with no script and nothing to fetch. */
final class ReportPage {
  private static final int GATES_DRAWN = 200;
  private static final List<String> COST_COLUMNS =
      List.of("Qubits", "Toffoli", "T", "CNOT", "Multi-controlled", "Gates", "Depth");

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>Qubake build report</title>
      <style>
      body { font: 15px/1.45 system-ui, sans-serif; color: #1b1f24; background: #fff;
        max-width: 1040px; margin: 2em auto; padding: 0 1em; }
      h2 { margin-top: 2em; padding-top: .8em; border-top: 2px solid #d0d7de; font-size: 1.2em; }
      h2, dd, td:first-child { overflow-wrap: anywhere; }
      a { color: #0b57d0; }
      table { border-collapse: collapse; width: 100%; margin: 1em 0; }
      th, td { padding: .3em .6em; border-bottom: 1px solid #d0d7de; text-align: left;
        vertical-align: top; }
      td:first-child { min-width: 14em; }
      .n { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
      .chosen { background: #e6f4ea; }
      dl { display: grid; grid-template-columns: max-content 1fr; gap: .2em 1em; }
      dt { font-weight: 600; }
      dd { margin: 0; }
      .wide { overflow-x: auto; }
      .diagram { overflow: auto; max-height: 36em; border: 1px solid #d0d7de; }
      .diagram svg { display: block; }
      </style>
      </head>
      <body>
      <h1>Qubake build report</h1>
      """;

  private final Appendable out;

  ReportPage(Appendable out) {
    this.out = out;
  }

  void write(List<Section> sections) throws IOException {
    out.append(HEAD);
    out.append("<p>").append(count(sections.size(), "circuit"));
    out.append(". Counts are of the gates as they stand: a Toffoli adds no T gate until it is");
    out.append(" lowered to Clifford+T.</p>\n");
    startTable("Circuit", "Construction");
    for (Section section : sections) {
      Choice choice = section.entry().choice();
      String link = link("#" + section.id(), section.entry().name());
      row("", link, choice.circuit().costs(), choice.construction());
    }
    endTable();
    for (Section section : sections) {
      section(section);
    }
    out.append("</body>\n</html>\n");
  }

  private void section(Section section) throws IOException {
    Entry entry = section.entry();
    Choice choice = entry.choice();
    Circuit circuit = choice.circuit();
    out.append("<h2 id=\"" + section.id() + "\">" + escape(entry.name()) + "</h2>\n<dl>\n");
    fact("Mapping", escape(entry.mapping()));
    fact("Layout", circuit.registers().stream().map(ReportPage::describe).collect(joining(", ")));
    fact("Settings", escape(entry.settings().toString()));
    fact("Construction", escape(choice.construction()));
    fact("Costs", escape(circuit.costs().toString()));
    fact("Check", escape(entry.check()));
    fact("Files", section.exports().stream().map(ReportPage::describe).collect(joining(", ")));
    out.append("</dl>\n");
    startTable("Candidate", "Verdict");
    for (Considered candidate : choice.considered()) {
      String attributes = candidate.verdict().equals("chosen") ? " class=\"chosen\"" : "";
      row(attributes, escape(candidate.name()), candidate.costs(), candidate.verdict());
    }
    endTable();
    if (circuit.gates().size() > GATES_DRAWN) {
      out.append("<p>The diagram shows only the start of the circuit's ");
      out.append(count(circuit.gates().size(), "gate")).append(".</p>\n");
    }
    out.append("<div class=\"diagram\" tabindex=\"0\">\n");
    Diagram.of(circuit, GATES_DRAWN).svg(out);
    out.append("</div>\n");
  }

  private void fact(String term, String html) throws IOException {
    out.append("<dt>" + term + "</dt><dd>" + html + "</dd>\n");
  }

  private void startTable(String first, String last) throws IOException {
    out.append("<div class=\"wide\"><table>\n<tr><th>" + first + "</th>");
    for (String column : COST_COLUMNS) {
      out.append("<th class=\"n\">" + column + "</th>");
    }
    out.append("<th>" + last + "</th></tr>\n");
  }

  private void endTable() throws IOException {
    out.append("</table></div>\n");
  }

  private void row(String attributes, String firstHtml, @Nullable Costs costs, String lastText)
      throws IOException {
    out.append("<tr" + attributes + "><td>" + firstHtml + "</td>");
    if (costs == null) {
      out.append("<td class=\"n\">&ndash;</td>".repeat(COST_COLUMNS.size()));
    } else {
      int multiControlled = costs.count(GateType.MCX) + costs.count(GateType.MCZ);
      int[] figures = {
        costs.qubits(),
        costs.toffoli(),
        costs.t(),
        costs.cnot(),
        multiControlled,
        costs.gates(),
        costs.depth()
      };
      for (int figure : figures) {
        out.append("<td class=\"n\">" + number(figure) + "</td>");
      }
    }
    out.append("<td>" + escape(lastText) + "</td></tr>\n");
  }

  private static String describe(Register register) {
    String noun =
        switch (register.role()) {
          case DATA -> "qubit";
          case CLEAN -> "clean qubit";
          case BORROWED -> "borrowed qubit";
        };
    return "<code>" + escape(register.name()) + "</code> (" + count(register.size(), noun) + ")";
  }

  private static String describe(Export export) {
    String refusal = export.refusal();
    return refusal == null
        ? link(export.file(), export.format())
        : "no " + export.format() + " (" + escape(refusal) + ")";
  }

  private static String link(String target, String text) {
    return "<a href=\"" + target + "\">" + escape(text) + "</a>";
  }

  private static String count(int count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  private static String number(int value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  private static String escape(String text) {
    StringBuilder html = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      if (Character.isISOControl(c)) {
        html.append(' ');
      } else if (c > '~' || "<>&\"'".indexOf(c) >= 0) {
        html.append("&#").append(c).append(';');
      } else {
        html.append((char) c);
      }
    }
    return html.toString();
  }
}
