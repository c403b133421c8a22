package dev.qubake.samples.paper;

import dev.qubake.samples.paper.Plots.Panel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes the paper's table and figures as CSV and SVG. */
public final class Reproduce {
  private Reproduce() {}

  /** The one argument is the folder to write to. */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args.length == 0 ? "results" : args[0]);
    write(folder, Experiments.table(), Experiments.figures());
    System.out.println("Wrote table1.csv, figures.csv and three plots to " + folder);
  }

  static void write(Path folder, List<Point> table, List<Point> figures) throws IOException {
    Files.createDirectories(folder);
    Files.writeString(folder.resolve("table1.csv"), csv(table));
    Files.writeString(folder.resolve("figures.csv"), csv(figures));
    List<Panel> halves =
        List.of(
            new Panel("Toffoli", "average count", select(table, "toffoli", Point.ANY_DISTANCE)),
            new Panel("CNOT", "average count", select(table, "cnot", Point.ANY_DISTANCE)));
    Files.writeString(folder.resolve("table1.svg"), Plots.svg(halves));
    Files.writeString(folder.resolve("cnot.svg"), figure(figures, "cnot", "average CNOT count"));
    Files.writeString(folder.resolve("t.svg"), figure(figures, "t", "average T count"));
  }

  private static String figure(List<Point> points, String gate, String axis) {
    return Plots.svg(
        IntStream.rangeClosed(1, 6)
            .mapToObj(d -> new Panel("Hamming distance " + d, axis, select(points, gate, d)))
            .toList());
  }

  private static List<Point> select(List<Point> points, String gate, int distance) {
    return points.stream().filter(p -> p.gate().equals(gate) && p.distance() == distance).toList();
  }

  private static String csv(List<Point> points) {
    return points.stream()
        .map(Point::csv)
        .collect(Collectors.joining("\n", Point.CSV_HEADER + "\n", "\n"));
  }
}
