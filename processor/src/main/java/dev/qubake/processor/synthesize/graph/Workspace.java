package dev.qubake.processor.synthesize.graph;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.synthesize.graph.Tape.Op;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A circuit in the making: its gates, its stack of ancillas, and which qubit holds which node. All
 * three can be rolled back, so a construction is tried by running it.
 */
final class Workspace {
  /** A moment to go back to. */
  record Mark(int entries, int firstClean, int peak, int changes) {}

  private static final int NOWHERE = -1;

  private final Tape tape;
  private final Prices prices;
  private final int dataQubits;
  private final int borrowed;
  private final long qubitCap;
  private final long gateCap;
  private final long patience;
  private int firstClean;
  private int peak;
  private long effort = Long.MAX_VALUE;
  private long work;

  // For each node: twice its qubit, plus one if that holds the complement.
  private int[] places = new int[0];
  private int[] changes = new int[64];
  private int changeCount;

  /** Qubits are numbered: data, then as many as may be borrowed, then clean ancillas. */
  Workspace(
      int dataQubits, int borrowed, int ancillas, long gateCap, long patience, Prices prices) {
    this.tape = new Tape();
    this.prices = prices;
    this.dataQubits = dataQubits;
    this.borrowed = borrowed;
    this.qubitCap = (long) dataQubits + borrowed + ancillas;
    this.gateCap = gateCap;
    this.patience = patience;
    this.firstClean = dataQubits + borrowed;
    this.peak = firstClean;
  }

  /** Starts on a graph whose inputs are in consecutive qubits. */
  void begin(Graph graph, int firstInput) {
    places = new int[graph.size()];
    Arrays.setAll(
        places, node -> node > 0 && node <= graph.inputs() ? 2 * (firstInput + node - 1) : NOWHERE);
  }

  Tape tape() {
    return tape;
  }

  /** Returns the most ancillas that were in use at once. */
  int ancillas() {
    return peak - dataQubits - borrowed;
  }

  /** Returns the qubits that exist in some state, with those that cost a new qubit last. */
  IntStream borrowable() {
    return IntStream.concat(
        IntStream.concat(
            IntStream.range(0, dataQubits), IntStream.range(dataQubits + borrowed, firstClean)),
        IntStream.range(dataQubits, dataQubits + borrowed));
  }

  int free() {
    return (int) Math.min(Integer.MAX_VALUE, qubitCap - firstClean);
  }

  /** Returns how many ancillas a construction needs beyond those in use, or -1 if too many. */
  int measure(Runnable construction) {
    Mark mark = mark();
    peak = firstClean;
    int needed = attempt(construction) ? peak - mark.firstClean : -1;
    rollBack(mark);
    return needed;
  }

  int allocate() {
    if (free() == 0) {
      throw new DoesNotFit();
    }
    peak = Math.max(peak, firstClean + 1);
    return firstClean++;
  }

  /** Gives back the newest ancilla, which is zero again. */
  void release() {
    firstClean--;
  }

  boolean holds(int node) {
    return places[node] != NOWHERE;
  }

  int qubit(int node) {
    return places[node] >> 1;
  }

  /** Tells whether the qubit of a literal's node holds the opposite of the literal. */
  boolean isInverted(int literal) {
    return ((places[Graph.node(literal)] ^ literal) & 1) != 0;
  }

  void hold(int literal, int qubit) {
    place(Graph.node(literal), 2 * qubit + (literal & 1));
  }

  /** Returns a node's qubit, which is about to be overwritten. */
  int take(int node) {
    int qubit = qubit(node);
    place(node, NOWHERE);
    return qubit;
  }

  /** XORs the AND of any number of qubits onto a qubit or {@link Target#PHASE}. */
  void flip(int target, int... controls) {
    if (target != Target.PHASE) {
      gate(Op.FLIP, controls, target, target);
    } else if (controls.length > 0) {
      int last = controls.length - 1;
      gate(Op.SIGN, Arrays.copyOf(controls, last), controls[last], target);
    } else {
      // XZXZ is -1, which matters once the oracle is controlled.
      for (Op op : List.of(Op.FLIP, Op.SIGN, Op.FLIP, Op.SIGN)) {
        gate(op, controls, 0, target);
      }
    }
  }

  void gate(Op op, int[] controls, int target, int serves) {
    work++;
    tape.add(op, controls, target, serves, prices.of(op, controls.length, free() > 0));
  }

  Mark mark() {
    return new Mark(tape.size(), firstClean, peak, changeCount);
  }

  /** Undoes the gates from a mark up to an entry, except for what they did to the targets. */
  void undo(Mark mark, int end, List<Target> targets) {
    BitSet kept = new BitSet();
    for (Target target : targets) {
      if (target.qubit() != Target.PHASE) {
        kept.set(target.qubit());
      }
    }
    tape.undo(mark.entries, end, kept::get);
    restore(mark);
    checkGates();
  }

  void checkGates() {
    if (tape.gates() > gateCap) {
      // Other choices for the last few gates would not shorten all those before them.
      effort = 0;
      throw new DoesNotFit();
    }
  }

  /** Runs a construction, and forgets it if it does not fit. */
  boolean attempt(Runnable construction) {
    Mark mark = mark();
    try {
      construction.run();
      return true;
    } catch (DoesNotFit e) {
      rollBack(mark);
      return false;
    }
  }

  void rollBack(Mark mark) {
    tape.truncate(mark.entries);
    peak = mark.peak;
    restore(mark);
  }

  /** Returns the effort spent and the gates planned so far, including those rolled back. */
  long work() {
    return work;
  }

  /** Tells whether so much work has been done in vain that further ways should be cut short. */
  boolean exceedsPatience(long wasted) {
    return wasted > patience;
  }

  /** Bounds the nodes that searching may visit from now on. */
  void allowEffort(long nodes) {
    effort = nodes;
  }

  void spendEffort(long nodes) {
    effort -= nodes;
    work += nodes;
    if (effort < 0) {
      throw new DoesNotFit();
    }
  }

  private void restore(Mark mark) {
    firstClean = mark.firstClean;
    for (; changeCount > mark.changes; changeCount -= 2) {
      places[changes[changeCount - 2]] = changes[changeCount - 1];
    }
  }

  private void place(int node, int place) {
    if (changeCount == changes.length) {
      changes = Arrays.copyOf(changes, 2 * changeCount);
    }
    changes[changeCount++] = node;
    changes[changeCount++] = places[node];
    places[node] = place;
  }
}
