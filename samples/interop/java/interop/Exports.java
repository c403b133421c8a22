package interop;

import static java.util.stream.Collectors.joining;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Gate;
import dev.qubake.export.OpenQasm;
import dev.qubake.export.QSharp;
import dev.qubake.simulate.Amplitude;
import dev.qubake.simulate.Simulator;
import dev.qubake.simulate.State;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/** Writes circuits in every format, each with a JSON description for the Python side. */
final class Exports {
  private Exports() {}

  /** Takes a directory, then "annotated" or "built". */
  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    Path directory = Files.createDirectories(Path.of(args[0]));
    boolean built = args[1].equals("built");
    for (Map.Entry<String, Circuit> entry : (built ? Built.circuits() : annotated()).entrySet()) {
      String name = entry.getKey();
      Circuit circuit = entry.getValue();
      Files.writeString(directory.resolve(name + ".v2.qasm"), OpenQasm.v2(circuit));
      Files.writeString(directory.resolve(name + ".v3.qasm"), OpenQasm.v3(circuit));
      Files.writeString(directory.resolve(name + ".braket.qasm"), OpenQasm.braket(circuit));
      Files.writeString(directory.resolve(name + ".qs"), QSharp.operation(circuit, "Exported"));
      Files.writeString(directory.resolve(name + ".json"), describe(circuit, built));
    }
  }

  private static Map<String, Circuit> annotated() throws ReflectiveOperationException {
    Map<String, Circuit> circuits = new TreeMap<>();
    for (Method method : MembersCircuits.class.getDeclaredMethods()) {
      if (method.getReturnType() == Circuit.class && method.getParameterCount() == 0) {
        circuits.put(method.getName(), (Circuit) method.invoke(null));
      }
    }
    return circuits;
  }

  private static String describe(Circuit circuit, boolean simulate) {
    return """
    {"data": %s, "clean": %s, "borrowed": %s, "bits": %s,
    "gates": [%s],
    "amplitudes": [%s]}
    """
        .formatted(
            circuit.dataRegisters().stream().map(register -> register.size()).toList(),
            circuit.cleanAncillas(),
            circuit.borrowedAncillas(),
            circuit.bits(),
            circuit.gates().stream().map(Exports::describe).collect(joining(",\n")),
            simulate ? amplitudes(circuit) : "");
  }

  private static String describe(Gate gate) {
    return "[\"%s\", %s, %s, %s, %s, %s]"
        .formatted(
            gate.type(),
            Arrays.toString(gate.controls()),
            gate.target(),
            gate.angle(),
            gate.condition(),
            gate.measuredBit());
  }

  private static String amplitudes(Circuit circuit) {
    State state = Simulator.of(circuit).run();
    StringJoiner list = new StringJoiner(",\n");
    for (long index = 0; index < 1L << circuit.qubits(); index++) {
      Amplitude amplitude = state.amplitude(index);
      list.add("[" + amplitude.real() + ", " + amplitude.imaginary() + "]");
    }
    return list.toString();
  }
}
