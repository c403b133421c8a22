package dev.qubake.samples.benchmarks.speed;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateType;
import dev.qubake.simulate.Batch;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Evaluates a circuit on 65,536 inputs, as a batch and as one bare AND-XOR loop for each gate. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up first.
public class BatchBenchmark {
  private static final int WORDS = 1024;
  private static final int RANDOM_QUBITS = 64;
  private static final int RANDOM_GATES = 10_000;

  /** "toffolis" for random ones, or a member of "Oracles". */
  @Param("toffolis")
  public String name;

  private Batch batch;

  /** For each gate, the rows of two controls and of the target. A missing control is all ones. */
  private long[][] operands;

  @Setup
  public void setUp() throws ReflectiveOperationException {
    Random random = new Random(1);
    Circuit circuit =
        name.equals("toffolis") ? toffolis(random) : Inputs.circuit("OraclesCircuits", name);
    long[][] rows = new long[circuit.qubits()][WORDS];
    batch = Batch.of(circuit, Long.SIZE * WORDS);
    for (int qubit = 0; qubit < circuit.dataQubits(); qubit++) {
      rows[qubit] = random.longs(WORDS).toArray();
      batch.setSlice(qubit, rows[qubit].clone());
    }
    operands = operands(circuit, rows);
    batch();
    bareLoop();
    for (int qubit = 0; qubit < rows.length; qubit++) {
      if (!Arrays.equals(batch.slice(qubit), rows[qubit])) {
        throw new IllegalStateException("wrong result: qubit " + qubit + " differs");
      }
    }
  }

  @Benchmark
  public Batch batch() {
    return batch.run();
  }

  @Benchmark
  public void bareLoop() {
    for (int at = 0; at < operands.length; at += 3) {
      andXor(operands[at], operands[at + 1], operands[at + 2]);
    }
  }

  private static void andXor(long[] first, long[] second, long[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] ^= first[i] & second[i];
    }
  }

  private static long[][] operands(Circuit circuit, long[][] rows) {
    long[] ones = new long[WORDS];
    Arrays.fill(ones, -1);
    long[][] operands = new long[3 * circuit.gates().size()][];
    int at = 0;
    for (Gate gate : circuit) {
      if (!List.of(GateType.X, GateType.CNOT, GateType.TOFFOLI).contains(gate.type())) {
        throw new IllegalArgumentException("An AND-XOR cannot apply " + gate + ".");
      }
      int[] controls = gate.controls();
      operands[at++] = controls.length > 0 ? rows[controls[0]] : ones;
      operands[at++] = controls.length > 1 ? rows[controls[1]] : ones;
      operands[at++] = rows[gate.target()];
    }
    return operands;
  }

  private static Circuit toffolis(Random random) {
    CircuitBuilder builder = Circuit.builder();
    builder.register("q", RANDOM_QUBITS);
    for (int gate = 0; gate < RANDOM_GATES; gate++) {
      int[] qubits = random.ints(0, RANDOM_QUBITS).distinct().limit(3).toArray();
      builder.toffoli(qubits[0], qubits[1], qubits[2]);
    }
    return builder.build();
  }
}
