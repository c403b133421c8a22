package dev.qubake.samples.benchmarks.speed;

import dev.qubake.circuit.Circuit;
import dev.qubake.simulate.Simulator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Simulates a workload with a new simulator each time, so that no run learns from another. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up first.
public class SimulatorBenchmark {
  private static final double TOLERANCE = 1e-6;

  @Param("few12x1")
  public String name;

  private Workload workload;
  private Circuit circuit;

  @Setup
  public void setUp() throws ReflectiveOperationException {
    workload = Workload.named(name);
    circuit = workload.circuit();
  }

  @Benchmark
  public void simulate() {
    double found = Simulator.of(circuit).run().amplitude(workload.index()).probability();
    workload.check(found, TOLERANCE);
  }
}
