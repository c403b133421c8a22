package dev.qubake.samples.paper;

import static dev.qubake.samples.paper.Point.ANY_DISTANCE;

import dev.qubake.circuit.Costs;
import dev.qubake.construct.Cancellation;
import dev.qubake.construct.GateSet;
import dev.qubake.construct.LowerBounds;
import dev.qubake.construct.Settings;
import dev.qubake.samples.paper.Point.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;

/** The paper's two experiments, each beside its published numbers and the lower bound. */
final class Experiments {
  static final String LOWER_BOUND = "Lower bound on all gates";

  private final List<Point> points = new ArrayList<>();

  private Experiments() {}

  /** Returns Table 1: CNOTs and Toffolis of uniform pairs, for 2 to 20 qubits. */
  static List<Point> table() {
    Experiments table = new Experiments();
    for (String[] row : Published.rows("table1")) {
      int qubits = Integer.parseInt(row[0]);
      table.published("cnot", ANY_DISTANCE, qubits, Method.THEOREM_A.label(), row[1]);
      table.published("cnot", ANY_DISTANCE, qubits, Method.THEOREM_B.label(), row[2]);
      table.published("toffoli", ANY_DISTANCE, qubits, Method.THEOREM_A.label(), row[4]);
      table.published("toffoli", ANY_DISTANCE, qubits, Method.THEOREM_B.label(), row[6]);
      List<Pair> pairs = Pair.uniform(qubits);
      for (Method method : Method.values()) {
        List<Costs> costs = pairs.stream().map(p -> p.circuit(method.settings()).costs()).toList();
        Sample sample = table.new Sample(ANY_DISTANCE, qubits, method, Source.QUBAKE, costs);
        sample.add("cnot", Costs::cnot);
        sample.add("toffoli", Costs::toffoli);
      }
      table.bound(ANY_DISTANCE, qubits, GateSet.TOFFOLI, "cnot", "toffoli");
    }
    return table.points;
  }

  /** Returns both figures: CNOT and T gates at distances 1 to 6, for 4 to 8 qubits. */
  static List<Point> figures() {
    Experiments figures = new Experiments();
    for (String[] row : Published.rows("figures")) {
      figures.published(row[0], Integer.parseInt(row[1]), Integer.parseInt(row[2]), row[3], row[4]);
    }
    for (int distance = 1; distance <= 6; distance++) {
      for (int qubits = Math.max(4, distance); qubits <= 8; qubits++) {
        List<Pair> pairs = Pair.atDistance(qubits, distance);
        for (Method method : Method.values()) {
          figures.measure(distance, qubits, method, pairs);
        }
        figures.bound(distance, qubits, GateSet.CLIFFORD_T, "cnot", "t");
      }
    }
    return figures.points;
  }

  private void measure(int distance, int qubits, Method method, List<Pair> pairs) {
    Settings cliffordT = method.settings().withGates(GateSet.CLIFFORD_T);
    List<Costs> lowered = pairs.stream().map(p -> p.circuit(cliffordT).costs()).toList();
    Sample qubake = new Sample(distance, qubits, method, Source.QUBAKE, lowered);
    qubake.add("cnot", Costs::cnot);
    qubake.add("t", Costs::t);
    if (method != Method.AUTO) {
      List<Costs> toffolis =
          pairs.stream()
              .map(p -> Cancellation.cancel(p.circuit(method.settings())).costs())
              .toList();
      Sample unpaired = new Sample(distance, qubits, method, Source.UNPAIRED, toffolis);
      unpaired.add("cnot", costs -> costs.cnot() + 6 * costs.toffoli());
      unpaired.add("t", costs -> 7 * costs.toffoli());
    }
  }

  private void published(String gate, int distance, int qubits, String method, String value) {
    points.add(
        Point.exact(gate, distance, qubits, method, Source.PUBLISHED, Double.parseDouble(value)));
  }

  private void bound(int distance, int qubits, GateSet set, String... gates) {
    double bound = LowerBounds.transpositionAverage(qubits, set);
    for (String gate : gates) {
      points.add(Point.exact(gate, distance, qubits, LOWER_BOUND, Source.BOUND, bound));
    }
  }

  /** The circuits of one method in one cell. */
  private final class Sample {
    private final int distance;
    private final int qubits;
    private final Method method;
    private final Source source;
    private final List<Costs> costs;

    Sample(int distance, int qubits, Method method, Source source, List<Costs> costs) {
      this.distance = distance;
      this.qubits = qubits;
      this.method = method;
      this.source = source;
      this.costs = costs;
    }

    void add(String gate, ToIntFunction<Costs> count) {
      int[] counts = costs.stream().mapToInt(count).toArray();
      points.add(Point.mean(gate, distance, qubits, method.label(), source, counts));
    }
  }
}
