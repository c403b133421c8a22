package dev.qubake.samples.benchmarks.speed;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateType;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.redfx.strange.Complex;
import org.redfx.strange.Program;
import org.redfx.strange.Step;
import org.redfx.strange.gate.Cnot;
import org.redfx.strange.gate.Cz;
import org.redfx.strange.gate.Hadamard;
import org.redfx.strange.gate.Swap;
import org.redfx.strange.gate.Toffoli;
import org.redfx.strange.gate.X;
import org.redfx.strange.gate.Z;
import org.redfx.strange.local.SimpleQuantumExecutionEnvironment;

/** Simulates a Grover search in Strange. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up first.
public class StrangeBenchmark {
  /** Strange computes in single precision. */
  private static final double TOLERANCE = 1e-2;

  @Param("few12x1")
  public String name;

  private Workload workload;
  private Program program;

  @Setup
  public void setUp() throws ReflectiveOperationException {
    workload = Workload.named(name);
  }

  /** A run rewrites the program's steps, so each run gets a new program. */
  @Setup(Level.Invocation)
  public void translate() {
    Circuit circuit = workload.circuit();
    program = new Program(circuit.qubits());
    for (Gate gate : circuit) {
      if (gate.type() == GateType.TOFFOLI) {
        addToffoli(gate.controls(), gate.target());
      } else {
        add(translate(gate));
      }
    }
  }

  /** Strange gets some Toffolis wrong unless their three qubits ascend or descend. */
  private void addToffoli(int[] controls, int target) {
    int low = Math.min(controls[0], controls[1]);
    int high = Math.max(controls[0], controls[1]);
    if (target < low) {
      add(new Toffoli(high, low, target));
    } else if (target > high) {
      add(new Toffoli(low, high, target));
    } else {
      add(new Swap(target, low));
      add(new Toffoli(high, target, low));
      add(new Swap(target, low));
    }
  }

  private void add(org.redfx.strange.Gate gate) {
    program.addStep(new Step(gate));
  }

  private static org.redfx.strange.Gate translate(Gate gate) {
    int[] controls = gate.controls();
    int target = gate.target();
    return switch (gate.type()) {
      case X -> new X(target);
      case Z -> new Z(target);
      case H -> new Hadamard(target);
      case CNOT -> new Cnot(controls[0], target);
      case CZ -> new Cz(controls[0], target);
      default -> throw new IllegalArgumentException("A search has no gate " + gate + ".");
    };
  }

  @Benchmark
  public void simulate() {
    Complex[] amplitudes =
        new SimpleQuantumExecutionEnvironment().runProgram(program).getProbability();
    workload.check(amplitudes[(int) workload.index()].abssqr(), TOLERANCE);
  }
}
