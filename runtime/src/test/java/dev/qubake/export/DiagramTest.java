package dev.qubake.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class DiagramTest {
  @Test
  void aConditionalGateStandsAfterItsMeasurement() {
    assertThat(Diagram.of(Examples.measuredAnd()).text())
        .isEqualTo(
            """
                x[0]: -@---------------------@------
                       |                     |
                x[1]: -@-----------------[Z if b0]--
                       |
              result: -|--X-------------------------
                       |  |
             ancilla: -X--@--H--[M->b0]--[X if b0]--

            borrowed: ------------------------------
            """);
  }

  @Test
  void textWrapsAndShowsEveryGate() {
    assertThat(Diagram.of(Examples.everyUnitary()).text(48))
        .isEqualTo(
            """
            q[0]: -X--@--@--@---Z---@--@---H---[P(-pi/8)]->
                      |  |  |       |  |
            q[1]: ----X--@--|-------@--@---S-------------->
                         |  |          |
            q[2]: -------X--@----------@--Sdg------------->
                            |
            q[3]: ----------X---T------------------------->
                            |
            q[4]: ----------@--Tdg------------------------>


            q[0]: ------@----------@------
                        |          |
            q[1]: -[P(2.5e-5)]-----@------
                                   |
            q[2]: --------------[P(1.5)]--

            q[3]: ------------------------

            q[4]: ------------------------
            """);
  }

  @Test
  void noLineIsWiderThanAskedAndNoGateIsLost() {
    Diagram diagram = Diagram.of(Examples.randomToffolis(9, 300));
    for (int width = 20; width < 30; width++) {
      String text = diagram.text(width);
      assertThat(text.lines().mapToInt(String::length).max().orElseThrow())
          .isBetween(width - 2, width);
      assertThat(text.chars().filter(c -> c == 'X')).hasSize(300);
    }
  }

  @Test
  void labelsLineUpWhateverTheirScript() {
    assertThat(Diagram.of(Examples.named("名前", "e\u0301", "a\n")).text().lines())
        .containsExactly("     名前: -X--", "", "        e\u0301: -X--", "", "a<U+000A>: -X--");
  }

  @Test
  void svgIsWellFormedAndKeepsNamesAsText() throws Exception {
    String svg = Diagram.of(Examples.named("</text><b>&\"", "größe", "\0\ud800\uffff")).svg();
    assertThat(svg).matches("[\\n -~]*");
    assertThat(contents(svg, "text"))
        .containsExactly("</text><b>&\"", "größe", "<U+0000><U+D800><U+FFFF>", "X", "X", "X");
  }

  @Test
  void svgShowsEveryGate() throws Exception {
    String svg = Diagram.of(Examples.everyUnitary()).svg();
    assertThat(contents(svg, "text"))
        .contains("X", "Z", "H", "S", "S†", "T", "T†", "P(-π/8)", "P(2.5e-5)", "P(1.5)");
    int controls = 1 + 2 + 3 + 1 + 2 + 1 + 2;
    assertThat(contents(svg, "circle")).hasSize(controls + 5);
    assertThat(contents(Diagram.of(Examples.measuredAnd()).svg(), "text"))
        .contains("M→b0", "Z if b0");
  }

  @Test
  void quantikzJoinsEachControlToItsNeighbour() {
    assertThat(Diagram.of(Examples.measuredAnd()).quantikz().replace('\\', '/'))
        .isEqualTo(
            """
            /noindent/begin{quantikz}[column sep=6pt, row sep={22pt,between origins}]
            /lstick{/texttt{x[0]}} & /ctrl{1} & /qw & /qw & /qw & /ctrl{1} & /qw //
            /lstick{/texttt{x[1]}} & /ctrl{2} & /qw & /qw & /qw \
            & /gate{Z/ /mathrm{if}/ b_{0}} & /qw //
            /lstick{/texttt{result}} & /qw & /targ{} & /qw & /qw & /qw & /qw //
            /lstick{/texttt{ancilla}} & /targ{} & /ctrl{-1} & /gate{H} & /gate{M/to b_{0}} \
            & /gate{X/ /mathrm{if}/ b_{0}} & /qw //
            /lstick{/texttt{borrowed}} & /qw & /qw & /qw & /qw & /qw & /qw
            /end{quantikz}
            """);
    assertThat(Diagram.of(Examples.everyUnitary()).quantikz())
        .contains("\\control{}", "S^\\dagger", "P(-\\pi/8)", "P(2.5\\cdot 10^{-5})", "\\bigskip");
  }

  @Test
  void quantikzEscapesNames() {
    assertThat(Diagram.of(Examples.named("a_&}", "größe", "θ", "名")).quantikz())
        .contains(
            "{a\\symbol{95}\\symbol{38}\\symbol{125}}",
            "{gr\\\"{o}\\ss{}e}",
            "{\\ensuremath{\\theta}}",
            "{<U+540D>}");
  }

  @Test
  void aHugeCircuitIsDrawnInPartAndSaysSo() {
    Diagram diagram = Diagram.of(Examples.randomToffolis(100_000, 200_000));
    String note = "of 200,000 gates and 1,02";
    assertThat(diagram.text()).contains(note).hasSizeLessThan(5_000_000);
    assertThat(diagram.svg()).contains(note).hasSizeLessThan(5_000_000);
    assertThatIllegalArgumentException()
        .isThrownBy(diagram::quantikz)
        .withMessageContaining("Draw fewer gates");
    assertThat(Diagram.of(Examples.randomToffolis(5, 2000)).quantikz())
        .endsWith("Showing 1,000 of 2,000 gates and 5 of 5 qubits.\n");
  }

  @Test
  void aCircuitWithNothingToShowIsStillDrawn() throws Exception {
    CircuitBuilder builder = Circuit.builder();
    assertThat(Diagram.of(builder.build()).text()).isEmpty();
    assertThat(contents(Diagram.of(builder.build()).svg(), "text")).isEmpty();
    builder.register("q", 2000);
    builder.mcx(IntStream.range(1, 2000).toArray(), 0);
    assertThat(Diagram.of(builder.build()))
        .hasToString("Showing 0 of 1 gates and 0 of 2,000 qubits.\n");
  }

  @Test
  void badLimitsAreRefused() {
    Circuit circuit = Examples.measuredAnd();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Diagram.of(circuit, -1))
        .withMessageContaining("Use 0 or more");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Diagram.of(circuit).text(19))
        .withMessageContaining("Use 20 or more");
  }

  private static List<String> contents(String svg, String tag) throws Exception {
    Document document =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)));
    NodeList nodes = document.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength())
        .mapToObj(i -> nodes.item(i).getTextContent())
        .toList();
  }
}
