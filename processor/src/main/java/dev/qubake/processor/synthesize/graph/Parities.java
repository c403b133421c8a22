package dev.qubake.processor.synthesize.graph;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.synthesize.graph.Tape.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Where the live nodes of a cone are: each is the parity of a few wires, so an XOR costs nothing
 * until a gate needs it on one. A wire that only one node uses is overwritten freely.
 */
final class Parities {
  static final int NO_WIRE = -1;

  private static final int[] NONE = {};

  private final Workspace workspace;
  private final int[] uses;

  // By node: sorted wires, and whether the node is the opposite of their parity.
  private final int[][] wires;
  private final boolean[] negated;

  // By wire. X gates are never taken back; they only change which way up a wire is.
  private int[] qubits;
  private int[] sharers;
  private boolean[] inverted;
  private int wireCount;

  Parities(Workspace workspace, Cone cone, int[] uses) {
    this.workspace = workspace;
    this.uses = uses;
    wires = new int[cone.size()][];
    negated = new boolean[cone.size()];
    qubits = new int[cone.firstGate()];
    sharers = new int[qubits.length];
    inverted = new boolean[qubits.length];
    wires[0] = NONE;
    for (int leaf = 1; leaf < cone.firstGate(); leaf++) {
      int node = cone.node(leaf);
      define(leaf, new int[] {addWire(workspace.qubit(node))}, workspace.isInverted(2 * node));
    }
  }

  int[] wires(int node) {
    return wires[node];
  }

  int qubit(int wire) {
    return qubits[wire];
  }

  int freshWire() {
    return addWire(workspace.allocate());
  }

  /** Tells whether a literal is the opposite of the parity of its wires' qubits. */
  boolean isOpposite(int literal) {
    boolean opposite = negated[Graph.node(literal)] ^ Graph.isComplemented(literal);
    for (int wire : wires[Graph.node(literal)]) {
      opposite ^= inverted[wire];
    }
    return opposite;
  }

  void define(int node, int[] parity, boolean negate) {
    wires[node] = parity;
    negated[node] = negate;
    share(parity, 1);
  }

  void defineXor(int node, int left, int right) {
    define(node, xor(wires[left], wires[right]), negated[left] ^ negated[right]);
    consume(left);
    consume(right);
  }

  /** Counts off one use of a node. */
  void consume(int node) {
    if (--uses[node] == 0) {
      share(wires[node], -1);
      wires[node] = NONE;
    }
  }

  /** Returns a wire that no other live node depends on, if the node has one. */
  int ownWire(int node) {
    for (int i = wires[node].length - 1; i >= 0; i--) {
      if (sharers[wires[node][i]] == 1) {
        return wires[node][i];
      }
    }
    return NO_WIRE;
  }

  /** Gathers a node onto a wire of its own, if it has one. */
  void settle(int node) {
    int own = wires[node].length > 1 ? ownWire(node) : NO_WIRE;
    if (own != NO_WIRE) {
      gather(node, own);
    }
  }

  /** Moves a node to one of its own wires, or to a fresh one. */
  void gather(int node, int onto) {
    for (int wire : wires[node]) {
      if (wire != onto) {
        workspace.flip(qubits[onto], qubits[wire]);
        inverted[onto] ^= inverted[wire];
      }
    }
    share(wires[node], -1);
    define(node, new int[] {onto}, negated[node]);
  }

  /** Makes the qubit of a literal that is on one wire hold exactly that literal. */
  void turnUpright(int literal) {
    if (wires[Graph.node(literal)].length == 1 && isOpposite(literal)) {
      int wire = wires[Graph.node(literal)][0];
      workspace.flip(qubits[wire]);
      inverted[wire] = !inverted[wire];
    }
  }

  /** Starts a change of basis whose gates serve the given qubit. */
  Basis basis(int serves) {
    return new Basis(serves);
  }

  /** A change of basis that puts literals on qubits of their own, one after another. */
  final class Basis {
    private final int serves;
    private final List<int[]> gates = new ArrayList<>();
    private final List<Pivot> pivots = new ArrayList<>();
    private int[] taken = NONE;

    private Basis(int serves) {
      this.serves = serves;
    }

    /**
     * Returns the qubit that now holds a literal. If earlier literals determine it, the result is a
     * fresh copy where {@code copies}; otherwise {@code ~1} or {@code ~0}, by its value when they
     * are all true. The wires of the next literal are spared where possible.
     */
    int isolate(int literal, int next, boolean copies) {
      int[] parity = wires[Graph.node(literal)];
      boolean opposite = isOpposite(literal);
      if (Arrays.stream(parity).anyMatch(this::isTaken)) {
        for (Pivot pivot : pivots) {
          if (Arrays.binarySearch(parity, pivot.wire) >= 0) {
            parity = xor(parity, pivot.others);
            opposite ^= pivot.flipped;
          }
        }
      }
      int wire = NO_WIRE;
      int least = Integer.MAX_VALUE;
      for (int candidate : parity) {
        boolean inNext = Arrays.binarySearch(wires[Graph.node(next)], candidate) >= 0;
        int burden = sharers[candidate] + (inNext ? wires.length : 0);
        if (burden < least && !isTaken(candidate)) {
          wire = candidate;
          least = burden;
        }
      }
      if (wire == NO_WIRE && !copies) {
        return ~((parity.length + (opposite ? 1 : 0)) % 2);
      }
      int[] others = wire == NO_WIRE ? parity : xor(parity, new int[] {wire});
      wire = wire == NO_WIRE ? freshWire() : wire;
      for (int other : others) {
        apply(qubits[wire], qubits[other]);
      }
      if (opposite) {
        apply(qubits[wire]);
      }
      pivots.add(new Pivot(wire, others, opposite));
      taken = xor(taken, new int[] {wire});
      return qubits[wire];
    }

    void restore() {
      for (int i = gates.size() - 1; i >= 0; i--) {
        emit(gates.get(i));
      }
    }

    private boolean isTaken(int wire) {
      return Arrays.binarySearch(taken, wire) >= 0;
    }

    private void apply(int... targetThenControl) {
      gates.add(targetThenControl);
      emit(targetThenControl);
    }

    private void emit(int[] gate) {
      workspace.gate(Op.FLIP, Arrays.copyOfRange(gate, 1, gate.length), gate[0], serves);
    }
  }

  /** A wire onto which others were XORed, and which was then perhaps flipped. */
  private static final class Pivot {
    final int wire;
    final int[] others;
    final boolean flipped;

    Pivot(int wire, int[] others, boolean flipped) {
      this.wire = wire;
      this.others = others;
      this.flipped = flipped;
    }
  }

  private int addWire(int qubit) {
    if (wireCount == qubits.length) {
      qubits = Arrays.copyOf(qubits, 2 * wireCount);
      sharers = Arrays.copyOf(sharers, 2 * wireCount);
      inverted = Arrays.copyOf(inverted, 2 * wireCount);
    }
    qubits[wireCount] = qubit;
    return wireCount++;
  }

  private void share(int[] parity, int change) {
    for (int wire : parity) {
      sharers[wire] += change;
    }
  }

  private static int[] xor(int[] a, int[] b) {
    int[] merged = new int[a.length + b.length];
    int count = 0;
    for (int i = 0, j = 0; i < a.length || j < b.length; ) {
      if (j == b.length || (i < a.length && a[i] < b[j])) {
        merged[count++] = a[i++];
      } else if (i == a.length || b[j] < a[i]) {
        merged[count++] = b[j++];
      } else {
        i++;
        j++;
      }
    }
    return count == merged.length ? merged : Arrays.copyOf(merged, count);
  }
}
