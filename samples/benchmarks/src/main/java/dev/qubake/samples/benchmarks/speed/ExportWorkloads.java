package dev.qubake.samples.benchmarks.speed;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.circuit.Gate;
import dev.qubake.export.OpenQasm;
import dev.qubake.export.QSharp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Writes workloads for the simulators that run outside the JVM. */
public final class ExportWorkloads {
  private ExportWorkloads() {}

  /** Takes a folder, then the names of workloads; each gets a folder of its own in the first. */
  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    for (String name : Arrays.asList(arguments).subList(1, arguments.length)) {
      write(Workload.named(name), Files.createDirectories(Path.of(arguments[0], name)));
    }
  }

  private static void write(Workload workload, Path folder) throws IOException {
    int qubits = workload.round().qubits();
    write(workload.start(), qubits, "Start", folder);
    write(workload.round(), qubits, "Round", folder);
    long gates =
        workload.start().gates().size()
            + (long) workload.rounds() * workload.round().gates().size();
    Files.writeString(
        folder.resolve("facts.json"),
        """
        {"bits": %s, "qubits": %s, "gates": %s, "rounds": %s, "index": %s, "probability": %s}
        """
            .formatted(
                workload.start().qubits(),
                qubits,
                gates,
                workload.rounds(),
                workload.index(),
                workload.probability()));
  }

  /** Puts all qubits in one register, so that no peer pays to allocate and release ancillas. */
  private static void write(Circuit part, int qubits, String name, Path folder) throws IOException {
    CircuitBuilder builder = Circuit.builder();
    builder.register("q", qubits);
    for (Gate gate : part) {
      builder.add(gate, qubit -> qubit);
    }
    Circuit flat = builder.build();
    Files.writeString(folder.resolve(name + ".qasm"), OpenQasm.v2(flat));
    Files.writeString(folder.resolve(name + ".qs"), QSharp.operation(flat, name));
  }
}
