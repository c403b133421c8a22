package dev.qubake.samples.benchmarks.cost;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * A peer's circuit, as bench/cost/netlist.py writes it. All its qubits are in one data register, so
 * that an ancilla that is left dirty shows in the result.
 *
 * @param data how many qubits, from the first, hold the input and the output
 * @param borrowed how many qubits, from the last, may start in any state
 */
record Netlist(Circuit circuit, int data, int borrowed) {
  static Netlist read(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    int[] sizes = Arrays.stream(lines.get(0).split(" ")).mapToInt(Integer::parseInt).toArray();
    CircuitBuilder builder = Circuit.builder();
    builder.register("q", Arrays.stream(sizes).sum());
    int lastBit = -1;
    for (String line : lines.subList(1, lines.size())) {
      String[] words = line.split(" ");
      switch (words[0]) {
        case "measure" -> {
          lastBit = builder.allocateBit();
          builder.measure(Integer.parseInt(words[1]), lastBit);
        }
        case "if" ->
            builder.ifBit(lastBit, b -> add(b, Arrays.copyOfRange(words, 1, words.length)));
        default -> add(builder, words);
      }
    }
    return new Netlist(builder.build(), sizes[0], sizes[2]);
  }

  private static void add(CircuitBuilder builder, String[] words) {
    int first = Integer.parseInt(words[1]);
    switch (words[0]) {
      case "x" -> builder.x(first);
      case "z" -> builder.z(first);
      case "h" -> builder.h(first);
      case "s" -> builder.s(first);
      case "sdg" -> builder.sdg(first);
      case "t" -> builder.t(first);
      case "tdg" -> builder.tdg(first);
      case "phase" -> builder.phase(Double.parseDouble(words[2]), first);
      case "cx" -> builder.cnot(first, Integer.parseInt(words[2]));
      case "cz" -> builder.cz(first, Integer.parseInt(words[2]));
      default -> throw new IllegalArgumentException("A netlist has no gate " + words[0]);
    }
  }
}
