package dev.qubake.samples.benchmarks.cost;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Costs;
import dev.qubake.circuit.GateType;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.List;

/**
 * Counts and checks every tool's circuits with the same code. It answers each line of standard
 * input with one line of tab-separated {@code key=value} fields.
 *
 * <p>A request is {@code netlist} or {@code source}, the file, and a file of probes, with tabs
 * between them.
 */
public final class Inspector {
  private Inspector() {}

  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      String[] request = line.split("\t");
      Path file = Path.of(request[1]);
      Probes probes = Probes.read(Path.of(request[2]));
      System.out.println(
          request[0].equals("source") ? source(file, probes) : netlist(file, probes));
    }
  }

  private static String netlist(Path file, Probes probes) throws IOException {
    Netlist netlist = Netlist.read(file);
    Circuit circuit = netlist.circuit();
    return costs(circuit) + "\tcheck=" + probes.check(circuit, netlist.data(), netlist.borrowed());
  }

  private static String source(Path file, Probes probes)
      throws IOException, ReflectiveOperationException {
    Compilation compilation = Compilation.of(file);
    Circuit circuit = compilation.circuit();
    if (circuit == null) {
      return "refused=" + compilation.errors();
    }
    return String.join(
        "\t",
        List.of(
            costs(circuit),
            "clean=" + circuit.cleanAncillas(),
            "borrowed=" + circuit.borrowedAncillas(),
            "seconds=" + compilation.seconds(),
            "check=" + probes.check(circuit, circuit.dataQubits(), circuit.borrowedAncillas())));
  }

  private static String costs(Circuit circuit) {
    Costs costs = circuit.costs();
    return "toffoli=%s\tt=%s\tcnot=%s\tdepth=%s\tqubits=%s"
        .formatted(
            costs.toffoli(),
            costs.t(),
            costs.cnot() + costs.count(GateType.CZ),
            costs.depth(),
            costs.qubits());
  }
}
