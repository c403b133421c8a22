package dev.qubake.processor.verify;

import dev.qubake.circuit.Circuit;
import dev.qubake.circuit.CircuitBuilder;
import dev.qubake.construct.Lowering;
import dev.qubake.construct.Settings;
import dev.qubake.construct.Transpositions;
import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.LogicFunction;
import dev.qubake.processor.logic.Words;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Port;
import dev.qubake.processor.model.Signature;
import dev.qubake.processor.spec.Kind;
import dev.qubake.processor.spec.Specification;
import dev.qubake.processor.spec.Swap;
import dev.qubake.processor.synthesize.Choice;
import java.math.BigInteger;
import java.util.List;

/** Specifications with circuits that meet them, built without the synthesizers. */
final class Subjects {
  static final int KEY = 0x2F1C77A5;

  private Subjects() {}

  record Subject(Specification spec, Circuit circuit, Circuit unlowered) {
    String verify() {
      return Verifier.verify(spec, choice(), Limits.DEFAULT);
    }

    Choice choice() {
      return new Choice(circuit, unlowered, "test", List.of());
    }

    /** Replaces the final circuit only, as a fault in lowering would. */
    Subject with(Circuit other) {
      return new Subject(spec, other, unlowered);
    }
  }

  static Subject transposition(int width, BigInteger a, BigInteger b, Settings settings) {
    Specification spec = Specification.ofSwaps(width, List.of(new Swap(a, b)));
    Circuit made = Transpositions.of(width, a, b, settings);
    CircuitBuilder builder = spec.declare(Circuit.builder());
    Circuit circuit = builder.apply(made, made.dataRegisters().get(0).qubits()).build();
    return new Subject(spec, circuit, circuit);
  }

  /** A test on 32 bits that is true on {@link #KEY} only, with its comparison behind a mixer. */
  static Subject needle(Kind kind, Settings settings) {
    return needle(kind, settings, KEY);
  }

  static Subject needle(Kind kind, Settings settings, int key) {
    Graph graph = new Graph(32, Limits.DEFAULT);
    Words words = new Words(graph);
    int[] x = words.input(0, 32);
    int[] mixed = words.xor(x, words.and(Words.shiftLeft(x, 27), Words.shiftLeft(x, 25)));
    mixed = words.xor(mixed, Words.shiftRightUnsigned(mixed, 13));
    int equal = words.equal(mixed, Words.constant(mix(key), 32));
    Signature signature =
        new Signature(List.of(port("x", 'I', 32)), new Port("result", 'Z', 1, false, Port.SCALAR));
    Specification spec =
        Specification.ofLogic(
            kind,
            signature,
            new LogicFunction(graph, new int[] {equal}),
            input -> BigInteger.valueOf(mix(input.intValue()) == mix(key) ? 1 : 0));
    return compile(spec, settings);
  }

  static Subject adder(int width, Settings settings) {
    Graph graph = new Graph(2 * width, Limits.DEFAULT);
    Words words = new Words(graph);
    int[] sum = words.add(words.input(0, width), words.input(width, width));
    Signature signature =
        new Signature(
            List.of(port("a", 'J', width), port("b", 'J', width)), port("result", 'J', width));
    Specification spec =
        Specification.ofLogic(
            Kind.ORACLE,
            signature,
            new LogicFunction(graph, sum),
            input -> input.add(input.shiftRight(width)).mod(BigInteger.ONE.shiftLeft(width)));
    return compile(spec, settings);
  }

  static int mix(int x) {
    int mixed = x ^ ((x << 27) & (x << 25));
    return mixed ^ (mixed >>> 13);
  }

  private static Port port(String name, char type, int bits) {
    return new Port(name, type, bits, false, Port.SCALAR);
  }

  /** Computes every node into an ancilla, uses the outputs, and uncomputes. */
  private static Subject compile(Specification spec, Settings settings) {
    Graph graph = spec.logic().graph();
    boolean[] live = spec.logic().liveNodes();
    CircuitBuilder builder = spec.declare(Circuit.builder());
    int[] qubits = new int[graph.size()];
    for (int node = 1; node < qubits.length; node++) {
      qubits[node] = node <= graph.inputs() || !live[node] ? node - 1 : builder.allocateAncilla();
    }
    builder.within(
        b -> {
          for (int node = graph.inputs() + 1; node < qubits.length; node++) {
            if (live[node]) {
              compute(b, graph, qubits, node);
            }
          }
        },
        b -> {
          int[] outputs = spec.logic().outputs();
          for (int i = 0; i < outputs.length; i++) {
            int source = qubits[Graph.node(outputs[i])];
            negate(b, qubits, outputs[i]);
            if (spec.kind() == Kind.ORACLE) {
              b.cnot(source, graph.inputs() + i);
            } else {
              b.z(source);
            }
            negate(b, qubits, outputs[i]);
          }
        });
    Circuit unlowered = builder.build();
    return new Subject(spec, Lowering.lower(unlowered, settings), unlowered);
  }

  private static void compute(CircuitBuilder builder, Graph graph, int[] qubits, int node) {
    int left = qubits[Graph.node(graph.left(node))];
    int right = qubits[Graph.node(graph.right(node))];
    if (graph.isXor(node)) {
      builder.cnot(left, qubits[node]).cnot(right, qubits[node]);
    } else {
      builder.within(
          b -> negate(negate(b, qubits, graph.left(node)), qubits, graph.right(node)),
          b -> b.and(left, right, qubits[node]));
    }
  }

  private static CircuitBuilder negate(CircuitBuilder builder, int[] qubits, int literal) {
    return Graph.isComplemented(literal) ? builder.x(qubits[Graph.node(literal)]) : builder;
  }
}
