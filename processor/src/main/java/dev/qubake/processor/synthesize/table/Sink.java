package dev.qubake.processor.synthesize.table;

import dev.qubake.circuit.CircuitBuilder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;

/** Where the output bits of a function are added: onto qubits, or into the sign. */
final class Sink {
  private static final int NONE = -1;

  private final CircuitBuilder builder;
  private final boolean phase;

  // For each output: the qubit it flips or whose sign it flips, and the bit it is conditional on.
  private final int[] qubits;
  private final int[] conditions;
  private final int anchor;
  private final BitSet stillZero = new BitSet();

  private Sink(CircuitBuilder builder, boolean phase, int[] qubits, int[] conditions, int anchor) {
    this.builder = builder;
    this.phase = phase;
    this.qubits = qubits;
    this.conditions = conditions;
    this.anchor = anchor;
  }

  static Sink onto(CircuitBuilder builder, int... targets) {
    return new Sink(builder, false, targets, none(targets.length), NONE);
  }

  /** Like {@link #onto}, for targets in |0&gt; that nothing else writes. */
  static Sink ontoZeroes(CircuitBuilder builder, int... targets) {
    Sink sink = onto(builder, targets);
    sink.stillZero.set(0, targets.length);
    return sink;
  }

  /** The one output negates the amplitude; {@code anchor} is any qubit, for a constant sign. */
  static Sink sign(CircuitBuilder builder, int anchor) {
    return new Sink(builder, true, none(1), none(1), anchor);
  }

  /** Each output negates the amplitude if its classical bit is 1. */
  static Sink signsIf(CircuitBuilder builder, int anchor, int[] bits) {
    return new Sink(builder, true, none(bits.length), bits, anchor);
  }

  /** Each output negates the amplitude where its qubit is 1, or always for a qubit of -1. */
  static Sink signsTimes(CircuitBuilder builder, int anchor, int[] factors) {
    return new Sink(builder, true, factors, none(factors.length), anchor);
  }

  /** Runs a block that adds to the one output by a sign times a qubit, or times -1 for none. */
  void asSign(IntConsumer block) {
    if (phase) {
      block.accept(NONE);
    } else {
      builder.h(qubits[0]);
      block.accept(qubits[0]);
      builder.h(qubits[0]);
      stillZero.clear();
    }
  }

  /** Returns the sink of some outputs. This one must not be written until that one is done. */
  Sink only(int[] outputs) {
    Sink part =
        new Sink(
            builder,
            phase,
            Arrays.stream(outputs).map(j -> qubits[j]).toArray(),
            Arrays.stream(outputs).map(j -> conditions[j]).toArray(),
            anchor);
    for (int i = 0; i < outputs.length; i++) {
      part.stillZero.set(i, stillZero.get(outputs[i]));
      stillZero.clear(outputs[i]);
    }
    return part;
  }

  /** Returns a sink with further qubits as later outputs. This one must be on qubits. */
  Sink followedBy(int[] more) {
    stillZero.clear();
    return onto(builder, Qubits.with(qubits, more));
  }

  CircuitBuilder builder() {
    return builder;
  }

  boolean isPhase() {
    return phase;
  }

  /** Tells whether adding a product of two qubits to an output is a Clifford gate. */
  boolean isFree(int output) {
    return phase && qubits[output] == NONE;
  }

  /** Adds the product of some qubits to an output. */
  void add(int output, int... controls) {
    if (conditions[output] != NONE) {
      builder.ifBit(conditions[output], unused -> negate(controls));
    } else if (phase) {
      negate(qubits[output] == NONE ? controls : Qubits.with(controls, qubits[output]));
    } else if (controls.length == 2 && stillZero.get(output)) {
      builder.and(controls[0], controls[1], qubits[output]);
    } else {
      builder.mcx(controls, qubits[output]);
    }
    stillZero.clear(output);
  }

  /** Adds a product to several outputs. On qubits, CNOTs fan one gate out to all of them. */
  void add(BitSet outputs, int... controls) {
    if (phase || controls.length < 2 || outputs.isEmpty()) {
      outputs.stream().forEach(output -> add(output, controls));
    } else {
      int first = outputs.nextSetBit(0);
      copy(first, outputs);
      add(first, controls);
      copy(first, outputs);
    }
  }

  /** Adds what one output's qubit holds to the qubits of the others. */
  void copy(int source, BitSet outputs) {
    for (int j = outputs.nextSetBit(0); j >= 0; j = outputs.nextSetBit(j + 1)) {
      if (j != source && !stillZero.get(source)) {
        add(j, qubits[source]);
      }
    }
  }

  private void negate(int[] factors) {
    if (factors.length == 0) {
      builder.z(anchor).x(anchor).z(anchor).x(anchor);
    } else {
      builder.mcz(Arrays.copyOf(factors, factors.length - 1), factors[factors.length - 1]);
    }
  }

  private static int[] none(int count) {
    int[] all = new int[count];
    Arrays.fill(all, NONE);
    return all;
  }
}
