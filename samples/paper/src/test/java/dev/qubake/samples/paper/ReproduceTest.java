package dev.qubake.samples.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.qubake.samples.paper.Point.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The claims of docs/paper.md. */
class ReproduceTest {
  private static final List<Point> TABLE = Experiments.table();
  private static final List<Point> FIGURES = Experiments.figures();

  private static List<Point> published(List<Point> points) {
    return points.stream().filter(point -> point.source() == Source.PUBLISHED).toList();
  }

  private static Point beside(List<Point> points, Point cell, String method, Source source) {
    return points.stream()
        .filter(p -> p.sameCell(cell) && p.method().equals(method) && p.source() == source)
        .findFirst()
        .orElseThrow();
  }

  @Test
  void toffoliColumnsMatchExactlyAndCnotsWithinSamplingError() {
    assertThat(published(TABLE))
        .hasSize(19 * 4)
        .allSatisfy(
            theirs -> {
              Point ours = beside(TABLE, theirs, theirs.method(), Source.QUBAKE);
              // Three standard errors of the difference between two samples of the same size.
              double slack = theirs.gate().equals("cnot") ? 3 * Math.sqrt(2) * ours.error() : 0;
              assertThat(ours.average()).isCloseTo(theirs.average(), within(slack));
            });
  }

  @Test
  void figuresMatchWithoutPairsAndAreLowerWithThem() {
    assertThat(published(FIGURES))
        .filteredOn(p -> p.method().startsWith("Thm 3") || p.method().startsWith("Pytket-Cycle"))
        .hasSize(54 * 4)
        .allSatisfy(
            theirs -> {
              String method = theirs.method().replace("Pytket-Cycle", "Gray code");
              assertThat(beside(FIGURES, theirs, method, Source.UNPAIRED).average())
                  .isCloseTo(theirs.average(), withinPercentage(5));
              assertThat(beside(FIGURES, theirs, method, Source.QUBAKE).average())
                  .isLessThan(theirs.average());
            });
  }

  @Test
  void autoIsBelowEveryPublishedMethodAndAboveTheBound() {
    assertThat(FIGURES).filteredOn(point -> point.method().equals("AUTO")).hasSize(54);
    assertThat(published(FIGURES))
        .allSatisfy(
            theirs ->
                assertThat(beside(FIGURES, theirs, "AUTO", Source.QUBAKE).average())
                    .isStrictlyBetween(
                        beside(FIGURES, theirs, Experiments.LOWER_BOUND, Source.BOUND).average(),
                        theirs.average()));
  }

  @Test
  void writesTablesAndPlots(@TempDir Path folder) throws IOException {
    Reproduce.write(folder, TABLE, FIGURES);
    assertThat(Files.readAllLines(folder.resolve("figures.csv")))
        .contains("t,6,8,AUTO,qubake,47.00,0.00", "t,6,8,Thm 3 (b),published,181.30,");
    assertThat(Files.readAllLines(folder.resolve("table1.csv")))
        .contains("toffoli,,20,Thm 3 (a),qubake,200.00,0.00");
    for (String plot : List.of("table1.svg", "cnot.svg", "t.svg")) {
      assertThat(Files.readString(folder.resolve(plot)))
          .startsWith("<svg")
          .contains(">AUTO<", ">Thm 3 (a), published<", ">" + Experiments.LOWER_BOUND + "<");
    }
  }
}
