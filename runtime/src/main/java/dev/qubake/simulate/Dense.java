package dev.qubake.simulate;

import dev.qubake.circuit.Gate;
import dev.qubake.circuit.GateList;
import dev.qubake.circuit.Promise;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A state as a full vector over its live qubits. Every other qubit has one fixed value, so ancillas
 * cost nothing. A lane is an index into the vector.
 */
final class Dense implements Amplitudes, Lanes {
  /** Beyond about this many passes, running a stretch bit-sliced is faster than gate by gate. */
  private static final int MOST_PASSES = 12;

  /** The qubit of each bit of an index. */
  final int[] live;

  final BitSet fixed;
  final Pages pages;

  /** For each qubit, its bit of an index as a mask, or 0. */
  private final int[] masks;

  private Dense(int qubits, int[] live, BitSet fixed) {
    this.live = live;
    this.fixed = (BitSet) fixed.clone();
    pages = new Pages(live.length);
    masks = new int[qubits];
    for (int bit = 0; bit < live.length; bit++) {
      masks[live[bit]] = 1 << bit;
    }
  }

  /** The live qubits must include all that vary. */
  static Dense of(Sparse state, int[] live) {
    Dense dense = new Dense(state.keys.qubits(), live, state.keys.fixed);
    long[] indices = state.keys.gather(live)[0];
    for (int lane = 0; lane < indices.length; lane++) {
      dense.pages.set(0, (int) indices[lane], state.reals[lane]);
      dense.pages.set(1, (int) indices[lane], state.imaginaries[lane]);
    }
    return dense;
  }

  /** Returns this state with more live qubits, which become the highest bits. */
  Dense with(BitSet added) {
    int[] wider = Arrays.copyOf(live, live.length + added.cardinality());
    int offset = 0;
    for (int bit = live.length, qubit = -1; bit < wider.length; bit++) {
      qubit = added.nextSetBit(qubit + 1);
      wider[bit] = qubit;
      offset |= fixed.get(qubit) ? 1 << bit : 0;
    }
    pages.flush();
    Dense grown = new Dense(masks.length, wider, fixed);
    if (pages.planes.length > 1) {
      grown.pages.makeComplex();
    }
    for (int plane = 0; plane < pages.planes.length; plane++) {
      for (int page = 0; page < pages.planes[plane].length; page++) {
        int first = offset | (page * pages.pageLength);
        double[] target = grown.pages.planes[plane][first >>> Kernel.PAGE_BITS];
        System.arraycopy(
            pages.planes[plane][page], 0, target, first & Kernel.IN_PAGE, pages.pageLength);
      }
    }
    return grown;
  }

  Sparse toSparse(Capacity capacity) {
    int size = nonZero(size());
    capacity.requireSparse(size, live.length);
    Sparse state = new Sparse(masks.length, size, fixed);
    long[][] indices = new long[1][size];
    for (int lane = 0, at = 0; at < size; lane++) {
      if (probability(lane) != 0) {
        indices[0][at] = lane;
        state.reals[at] = real(lane);
        state.imaginaries[at++] = imaginary(lane);
      }
    }
    state.keys.scatter(live, indices);
    return state;
  }

  /** Runs the queued gates, then counts the non-zero amplitudes up to a number that is enough. */
  int nonZero(int enough) {
    pages.flush();
    int count = 0;
    for (int lane = 0; lane < size() && count < enough; lane++) {
      count += probability(lane) == 0 ? 0 : 1;
    }
    return count;
  }

  int mask(int qubit) {
    return masks[qubit];
  }

  /** Runs a stretch that only swaps live qubits, by renaming them, or returns false. */
  boolean rename(Script script, int from, int to) {
    GateList gates = script.gates;
    for (int i = from; i < to; i += Script.SWAP_GATES) {
      if (to - i < Script.SWAP_GATES
          || !script.isSwap(i)
          || !varies(gates.target(i))
          || !varies(gates.target(i + 1))) {
        return false;
      }
    }
    for (int i = from; i < to; i += Script.SWAP_GATES) {
      int mask = masks[gates.target(i)];
      assign(gates.target(i), masks[gates.target(i + 1)]);
      assign(gates.target(i + 1), mask);
    }
    return true;
  }

  private void assign(int qubit, int mask) {
    masks[qubit] = mask;
    live[Integer.numberOfTrailingZeros(mask)] = qubit;
  }

  /** Queues flips and phases, unless they are many or need a fixed qubit to become live. */
  boolean queue(Script script, BitSet bits, int from, int to) {
    GateList gates = script.gates;
    int flips = 0;
    boolean rotates = false;
    for (int i = from; i < to; i++) {
      boolean flip = gates.type(i).isFlip();
      flips += flip ? 1 : 0;
      rotates |= !flip && Angles.eighths(gates.angle(i)) < 0;
      if (script.mixers.get(i)
          || flips > MOST_PASSES
          || (flip && masks[gates.target(i)] == 0)
          || (script.checksPromises && gates.promise(i) != Promise.NONE)) {
        return false;
      }
    }
    if (!rotates && to - from > 4 * MOST_PASSES) {
      return false;
    }
    for (int i = from; i < to; i++) {
      int controls = gates.condition(i) == Gate.NO_BIT || bits.get(gates.condition(i)) ? 0 : -1;
      for (int k = 0; k < gates.controlCount(i); k++) {
        controls |= asControl(gates.control(i, k));
      }
      int target = asControl(gates.target(i));
      if (controls >= 0 && gates.type(i).isFlip()) {
        pages.flip(controls, target);
      } else if ((controls | target) >= 0) {
        pages.phase(controls | target, gates.angle(i));
      }
    }
    return true;
  }

  /** Returns the bits that an index needs for a qubit to be 1, or -1 if it never is. */
  private int asControl(int qubit) {
    return masks[qubit] != 0 || fixed.get(qubit) ? masks[qubit] : -1;
  }

  @Override
  public Lanes lanes() {
    return this;
  }

  @Override
  public double real(int lane) {
    return pages.get(0, lane);
  }

  @Override
  public double imaginary(int lane) {
    return pages.get(1, lane);
  }

  @Override
  public int size() {
    return 1 << live.length;
  }

  @Override
  public boolean bit(int qubit, int lane) {
    return masks[qubit] == 0 ? fixed.get(qubit) : (lane & masks[qubit]) != 0;
  }

  @Override
  public boolean varies(int qubit) {
    return masks[qubit] != 0;
  }

  @Override
  public int find(BigInteger index) {
    int lane = 0;
    for (int qubit = 0; qubit < masks.length; qubit++) {
      lane |= index.testBit(qubit) ? masks[qubit] : 0;
      if (bit(qubit, lane) != index.testBit(qubit)) {
        return -1;
      }
    }
    return lane;
  }

  @Override
  public void load(int qubit, int firstWord, long[] row) {
    int mask = masks[qubit];
    if (mask == 0) {
      Arrays.fill(row, fixed.get(qubit) ? -1L : 0);
    } else if (mask < 64) {
      // All ones over 2^mask + 1 is alternate runs of that many ones and zeros.
      Arrays.fill(row, ~Long.divideUnsigned(-1L, (1L << mask) + 1));
    } else {
      for (int i = 0; i < row.length; i++) {
        row[i] = ((firstWord + i) & (mask >>> 6)) == 0 ? 0 : -1L;
      }
    }
  }
}
