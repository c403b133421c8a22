package interop;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.circuit.GateType;
import dev.qubake.circuit.Register;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Circuits from the builder, for the gates and the names that annotated code does not reach. */
final class Built {
  private static final int RANDOM_CIRCUITS = 8;
  private static final int NAMES_PER_CIRCUIT = 8;
  private static final List<String> AWKWARD_NAMES =
      List.of(
          "x", "x_", "X", "t", "s", "measure", "Q", "q", "größe", "θ", "名前", "a b", "a_b", "a\nb",
          "1st", "_", "$", "\"; //", "pi", "pivot", "iffy", "if", "gate", "qreg", "in", "input",
          "bit", "bits", "bit0", "mcx3", "theta", "q0", "cx", "swap", "sx", "r", "U", "CX", "sin",
          "im", "ancilla", "use", "set", "body", "Length", "size", "is", "H");

  private Built() {}

  static Map<String, Circuit> circuits() {
    Map<String, Circuit> circuits = new TreeMap<>();
    for (int seed = 0; seed < RANDOM_CIRCUITS; seed++) {
      circuits.put("random" + seed, random(new Random(seed), 4 + seed % 4));
    }
    for (int from = 0; from < AWKWARD_NAMES.size(); from += NAMES_PER_CIRCUIT) {
      circuits.put("names" + from, named(AWKWARD_NAMES.subList(from, from + NAMES_PER_CIRCUIT)));
    }
    circuits.put("conditional", conditional(new Random(0)));
    circuits.put("wide", wide());
    circuits.put("idle", idle());
    return circuits;
  }

  private static Circuit random(Random random, int qubits) {
    CircuitBuilder builder = Circuit.builder();
    builder.register("low", 2);
    builder.register("high", qubits - 2);
    for (int round = 0; round < 3; round++) {
      for (int qubit = 0; qubit < qubits; qubit++) {
        builder.h(qubit).phase(random.nextDouble(), qubit);
      }
      addEveryGate(builder, random, qubits);
    }
    return builder.build();
  }

  private static Circuit named(List<String> names) {
    CircuitBuilder builder = Circuit.builder();
    names.forEach(name -> builder.register(name, 1));
    for (int qubit = 1; qubit < names.size(); qubit++) {
      builder.cnot(qubit - 1, qubit).t(qubit);
    }
    int ancilla = builder.allocateAncilla();
    builder.mcx(new int[] {0, 1, 2}, 3).controlledPhase(1, new int[] {4, 5}, 6);
    return builder.measure(ancilla, builder.allocateBit()).build();
  }

  /** Every gate under a bit that is 1, one that is 0 again, and one that is never measured. */
  private static Circuit conditional(Random random) {
    CircuitBuilder builder = Circuit.builder();
    builder.register("data", 5);
    int ancilla = builder.allocateAncilla();
    int[] bits = {builder.allocateBit(), builder.allocateBit(), builder.allocateBit()};
    builder.x(ancilla).measure(ancilla, bits[0]).measure(ancilla, bits[1]);
    builder.x(ancilla).measure(ancilla, bits[0]);
    for (int bit : bits) {
      builder.ifBit(bit, b -> addEveryGate(b, random, 5));
    }
    return builder.build();
  }

  /** Gates on all qubits, which leave OpenQASM 2 nothing to borrow, and tiny and large angles. */
  private static Circuit wide() {
    CircuitBuilder builder = Circuit.builder();
    builder.register("data", 7);
    builder.mcx(new int[] {6, 0, 1, 2, 4, 5}, 3).mcz(new int[] {0, 1, 2, 3, 4, 5}, 6);
    builder.controlledPhase(-Math.PI / 8, new int[] {1, 2, 3, 4, 5, 6}, 0);
    return builder.phase(2.5e-5, 0).phase(-1e7, 1).phase(0, 2).build();
  }

  private static Circuit idle() {
    CircuitBuilder builder = Circuit.builder();
    Register data = builder.register("data", 4);
    return builder.x(data.qubit(1)).cnot(data.qubit(1), data.qubit(3)).build();
  }

  private static void addEveryGate(CircuitBuilder builder, Random random, int qubits) {
    for (GateType type : GateType.values()) {
      int[] q = random.ints(0, qubits).distinct().limit(qubits).toArray();
      int target = q[qubits - 1];
      switch (type) {
        case X -> builder.x(target);
        case CNOT -> builder.cnot(q[0], target);
        case TOFFOLI -> builder.toffoli(q[0], q[1], target);
        case MCX -> builder.mcx(Arrays.copyOf(q, random.nextInt(3, qubits)), target);
        case Z -> builder.z(target);
        case CZ -> builder.cz(q[0], target);
        case MCZ -> builder.mcz(Arrays.copyOf(q, random.nextInt(2, qubits)), target);
        case H -> builder.h(target);
        case S -> builder.s(target);
        case SDG -> builder.sdg(target);
        case T -> builder.t(target);
        case TDG -> builder.tdg(target);
        case PHASE -> {
          for (int controls : new int[] {0, 1, random.nextInt(2, qubits)}) {
            builder.controlledPhase(random.nextDouble(-7, 7), Arrays.copyOf(q, controls), target);
          }
        }
        case MEASURE -> {}
      }
    }
  }
}
