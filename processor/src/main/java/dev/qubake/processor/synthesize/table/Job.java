package dev.qubake.processor.synthesize.table;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.construct.Cost;
import dev.qubake.construct.Settings;
import dev.qubake.processor.spec.Kind;
import dev.qubake.processor.spec.Specification;
import dev.qubake.processor.synthesize.candidate.Bounds;
import dev.qubake.processor.synthesize.candidate.Candidate;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** A specification with its settings: the qubits that constructions act on, and their budgets. */
record Job(Specification spec, Settings settings) {
  int[] inputs() {
    return Qubits.range(0, spec.signature().inputBits());
  }

  boolean isPhase() {
    return spec.kind() == Kind.PHASE_ORACLE;
  }

  boolean isPermutation() {
    return spec.kind() == Kind.PERMUTATION;
  }

  Cost goal() {
    return settings.minimize();
  }

  Budget budget() {
    return new Budget(settings.gates(), goal(), settings.ancillas());
  }

  /** Returns the budgets to plan for; where qubits count, also those at and next to the least. */
  List<Budget> budgets(int least) {
    return LongStream.of(least, least + 1L, settings.ancillas())
        .filter(
            cap ->
                cap == settings.ancillas() || (goal() == Cost.QUBITS && cap < settings.ancillas()))
        .distinct()
        .mapToObj(cap -> budget().with((int) cap))
        .toList();
  }

  String label(String name, Budget budget) {
    return budget.ancillas() == settings.ancillas()
        ? name
        : name + " (ancillas = " + budget.ancillas() + ")";
  }

  Candidate oracle(String name, Bounds bounds, Consumer<Sink> construction) {
    return permutation(name, bounds, builder -> construction.accept(sink(builder)));
  }

  Candidate permutation(String name, Bounds bounds, Consumer<CircuitBuilder> construction) {
    return new Candidate(name, bounds, () -> build(construction));
  }

  Circuit build(Consumer<CircuitBuilder> construction) {
    CircuitBuilder builder = spec.declare(Circuit.builder());
    construction.accept(builder);
    return builder.build();
  }

  Sink sink(CircuitBuilder builder) {
    int inputs = spec.signature().inputBits();
    if (!isPhase()) {
      return Sink.onto(builder, Qubits.range(inputs, spec.signature().outputBits()));
    }
    if (inputs > 0) {
      return Sink.sign(builder, 0);
    }
    // Even a global sign takes gates on some qubit.
    boolean borrow = settings.borrowed() > 0;
    return Sink.sign(
        builder, borrow ? builder.borrowedAncillas(1).qubit(0) : builder.allocateAncilla());
  }
}
