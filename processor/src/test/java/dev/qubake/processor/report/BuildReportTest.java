package dev.qubake.processor.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.construct.Settings;
import dev.qubake.export.OpenQasm;
import dev.qubake.processor.report.BuildReport.Entry;
import dev.qubake.processor.synthesize.Choice;
import dev.qubake.processor.synthesize.Considered;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildReportTest {
  @TempDir Path directory;

  @Test
  void showsCostsCandidatesCheckDiagramAndFiles() throws IOException {
    Circuit circuit = toffolis(1234);
    String html = write(entry("a.FooCircuits.add", circuit));
    assertThat(html.replaceAll("<[^>]*>", " ").replaceAll("\\s+", " "))
        .contains(
            "a.FooCircuits.add 3 1,234 0 0 0 1,234 1,234 ladder",
            "ladder 3 1,234 0 0 0 1,234 1,234 chosen",
            "table" + " &ndash;".repeat(7) + " too wide",
            "Check all 8 inputs",
            "Layout x (3 qubits)",
            "gates = TOFFOLI");
    assertThat(html).contains("<svg", "href=\"#a.FooCircuits.add\"", "id=\"a.FooCircuits.add\"");
    assertThat(linkedFiles(html))
        .containsExactly("a.FooCircuits.add.v2.qasm", "a.FooCircuits.add.v3.qasm");
    assertThat(directory.resolve("a.FooCircuits.add.v2.qasm")).hasContent(OpenQasm.v2(circuit));
    assertThat(directory.resolve("a.FooCircuits.add.v3.qasm")).hasContent(OpenQasm.v3(circuit));
  }

  @Test
  void allTextIsEscaped() throws IOException {
    String markup = "<i>\"é\"&";
    CircuitBuilder builder = Circuit.builder();
    Circuit circuit = builder.x(builder.register(markup, 1)).build();
    Choice choice =
        new Choice(circuit, circuit, markup, List.of(new Considered(markup, null, markup)));
    assertThat(write(new Entry(markup, markup, Settings.DEFAULT, choice, markup)))
        .contains("&#60;i&#62;&#34;&#233;&#34;&#38;")
        .doesNotContain("<i>", "\"&#233;");
  }

  @Test
  void fileNamesAreSafeAndDifferEvenWithoutCase() throws IOException {
    Entry[] entries =
        Stream.of("F.a", "F.A", "F.é", "F.$", "../F", "aux.F.a", "F." + "a".repeat(400))
            .map(name -> entry(name, toffolis(1)))
            .toArray(Entry[]::new);
    List<String> files = linkedFiles(write(entries));
    assertThat(files)
        .hasSize(14)
        .contains(
            "F.A.v2.qasm", "F.a-2.v2.qasm", "F._.v2.qasm", "F._-2.v2.qasm", "_aux.F.a.v2.qasm")
        .allMatch(file -> file.matches("\\w[\\w.-]{0,140}"));
    assertThat(directory.toFile().list()).hasSize(15).containsAll(files);
  }

  @Test
  void theOrderOfEntriesDoesNotMatterAndOtherFilesStay() throws IOException {
    Path other = Files.writeString(directory.resolve("mine.qasm"), "mine");
    Entry first = entry("F.a", toffolis(1));
    Entry second = entry("F.b", toffolis(2));
    assertThat(write(first, second)).isEqualTo(write(second, first));
    assertThat(other).hasContent("mine");
  }

  @Test
  void aMillionGatesGiveASmallPage() throws IOException {
    assertThat(write(entry("F.big", toffolis(1_000_000))))
        .contains("Showing 200 of 1,000,000 gates")
        .hasSizeLessThan(100_000);
  }

  @Test
  void aFormatThatCannotHoldTheCircuitGivesItsReasonInPlaceOfALink() throws IOException {
    CircuitBuilder builder = Circuit.builder();
    builder.register("x", 300);
    String html = write(entry("F.wide", builder.mcx(IntStream.range(1, 300).toArray(), 0).build()));
    assertThat(html).contains("no OpenQASM 2 (Gate 0 has 299 controls");
    assertThat(directory.toFile().list()).containsOnly("index.html", "F.wide.v3.qasm");
  }

  @Test
  void aFileInPlaceOfTheDirectoryIsKept() throws IOException {
    Path file = Files.writeString(directory.resolve("report"), "mine");
    assertThatIOException().isThrownBy(() -> BuildReport.write(file, List.of()));
    assertThat(file).hasContent("mine");
  }

  private String write(Entry... entries) throws IOException {
    return Files.readString(BuildReport.write(directory, List.of(entries)));
  }

  private static List<String> linkedFiles(String html) {
    return Pattern.compile("href=\"([^#\"]*)\"")
        .matcher(html)
        .results()
        .map(m -> m.group(1))
        .toList();
  }

  private static Entry entry(String name, Circuit circuit) {
    List<Considered> considered =
        List.of(
            new Considered("ladder", circuit.costs(), "chosen"),
            new Considered("table", null, "too wide"));
    Choice choice = new Choice(circuit, circuit, "ladder", considered);
    return new Entry(name, "a map", Settings.DEFAULT, choice, "all 8 inputs");
  }

  private static Circuit toffolis(int count) {
    CircuitBuilder builder = Circuit.builder();
    builder.register("x", 3);
    return builder.repeat(count, b -> b.toffoli(0, 1, 2)).build();
  }
}
