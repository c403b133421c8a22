package dev.qubake.simulate;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** A state as its non-zero amplitudes, whose basis states are stored bit-sliced. */
final class Sparse implements Amplitudes {
  private static final double HALF_ROOT = Math.sqrt(0.5);
  private static final int NO_LANE = -1;
  private static final long HIGH_HALF = -1L << 32;

  final Columns keys;
  final double[] reals;
  final double[] imaginaries;

  /** Each lane under the high half of its hash, sorted. It is made once the run has ended. */
  private long @Nullable [] directory;

  Sparse(int qubits, int size, BitSet fixed) {
    keys = new Columns(qubits, size, fixed);
    reals = new double[size];
    imaginaries = new double[size];
  }

  static Sparse of(int qubits, SortedMap<BigInteger, Amplitude> terms) {
    Sparse state = new Sparse(qubits, terms.size(), new BitSet());
    state.keys.setNumbers(
        0, terms.lastKey().bitLength(), terms.keySet().toArray(new BigInteger[0]));
    int lane = 0;
    for (Amplitude amplitude : terms.values()) {
      state.reals[lane] = amplitude.real();
      state.imaginaries[lane++] = amplitude.imaginary();
    }
    return state;
  }

  @Override
  public Columns lanes() {
    return keys;
  }

  @Override
  public double real(int lane) {
    return reals[lane];
  }

  @Override
  public double imaginary(int lane) {
    return imaginaries[lane];
  }

  @Override
  public synchronized int find(BigInteger index) {
    int[] varying = keys.varying();
    long[] sorted = directory;
    if (sorted == null) {
      long[][] packed = keys.gather(varying);
      sorted = new long[reals.length];
      for (int lane = 0; lane < sorted.length; lane++) {
        sorted[lane] = (hash(packed, lane) & HIGH_HALF) | lane;
      }
      Arrays.sort(sorted);
      directory = sorted;
    }
    long[][] wanted = new long[Rows.words(varying.length)][1];
    for (int i = 0; i < varying.length; i++) {
      wanted[i / 64][0] |= index.testBit(varying[i]) ? 1L << i : 0;
    }
    long hash = hash(wanted, 0) & HIGH_HALF;
    int at = Arrays.binarySearch(sorted, hash);
    for (at = at < 0 ? ~at : at; at < sorted.length && (sorted[at] & HIGH_HALF) == hash; at++) {
      if (keys.value((int) sorted[at], 0, keys.qubits()).equals(index)) {
        return (int) sorted[at];
      }
    }
    return NO_LANE;
  }

  void apply(Sweep sweep) {
    keys.apply(sweep);
    sweep.rotate(sweep.lanesOffPhase(0), 0, 0, reals, imaginaries);
  }

  /** Returns the state after a Hadamard, which joins the lanes that differ in its qubit only. */
  Sparse hadamard(int qubit, Capacity capacity) {
    int[] qubits = keys.varyingAfter(qubit);
    long[][] packed = keys.gather(qubits);
    int[] partners = new int[reals.length];
    Arrays.fill(partners, NO_LANE);
    if (keys.varies(qubit)) {
      int workers = Workers.count(Integer.MAX_VALUE, 16L * partners.length);
      Workers.run(workers, worker -> pair(packed, partners, worker, workers));
    }
    // Counting first makes the check come before the allocation.
    int size = 0;
    for (int lane = 0; lane < partners.length; lane++) {
      for (int value = 0; partners[lane] < lane && value < 2; value++) {
        size += cancels(packed[0][lane], lane, partners[lane], value) ? 0 : 1;
      }
    }
    capacity.requireSparse(size, qubits.length);
    Sparse next = new Sparse(keys.qubits(), size, keys.fixed);
    long[][] nextPacked = new long[packed.length][size];
    int at = 0;
    for (int lane = 0; lane < partners.length; lane++) {
      long key = packed[0][lane];
      for (int value = 0; partners[lane] < lane && value < 2; value++) {
        if (!cancels(key, lane, partners[lane], value)) {
          for (int chunk = 1; chunk < packed.length; chunk++) {
            nextPacked[chunk][at] = packed[chunk][lane];
          }
          nextPacked[0][at] = (key & ~1L) | value;
          next.reals[at] = mix(reals, key, lane, partners[lane], value);
          next.imaginaries[at++] = mix(imaginaries, key, lane, partners[lane], value);
        }
      }
    }
    next.keys.scatter(qubits, nextPacked);
    return next;
  }

  double chance(int qubit, boolean outcome) {
    double sum = 0;
    for (int lane = 0; lane < reals.length; lane++) {
      sum += keys.bit(qubit, lane) == outcome ? probability(lane) : 0;
    }
    return sum;
  }

  /** Returns the state after a measurement whose outcome is possible; this one if it is certain. */
  Sparse collapse(int qubit, boolean outcome) {
    if (!keys.varies(qubit)) {
      return this;
    }
    int[] qubits = keys.varyingAfter(qubit);
    long[][] packed = keys.gather(qubits);
    int size = 0;
    for (long key : packed[0]) {
      size += ((key & 1) != 0) == outcome ? 1 : 0;
    }
    double scale = 1 / Math.sqrt(chance(qubit, outcome));
    Sparse next = new Sparse(keys.qubits(), size, keys.fixed);
    for (int lane = 0, at = 0; at < size; lane++) {
      if (keys.bit(qubit, lane) == outcome) {
        for (long[] chunk : packed) {
          chunk[at] = chunk[lane];
        }
        next.reals[at] = scale * reals[lane];
        next.imaginaries[at++] = scale * imaginaries[lane];
      }
    }
    next.keys.scatter(qubits, packed);
    return next;
  }

  private boolean cancels(long key, int lane, int partner, int value) {
    double real = mix(reals, key, lane, partner, value);
    double imaginary = mix(imaginaries, key, lane, partner, value);
    return real * real + imaginary * imaginary < NEGLIGIBLE;
  }

  private static double mix(double[] parts, long key, int lane, int partner, int value) {
    double own = parts[lane];
    double other = partner == NO_LANE ? 0 : parts[partner];
    return HALF_ROOT * (value == 0 ? own + other : (key & 1) == 0 ? own - other : other - own);
  }

  /** Pairs the keys that differ in bit 0 only. Each worker takes those with some of the hashes. */
  private static void pair(long[][] packed, int[] partners, int worker, int workers) {
    int own = 0;
    for (int lane = 0; lane < partners.length; lane++) {
      own += owner(hash(packed, lane), workers) == worker ? 1 : 0;
    }
    int[] table = new int[Integer.highestOneBit(3 * own + 1)];
    for (int lane = 0; lane < partners.length; lane++) {
      long hash = hash(packed, lane);
      if (owner(hash, workers) == worker) {
        int slot = (int) (hash >>> 32) & (table.length - 1);
        while (table[slot] != 0 && !arePartners(packed, lane, table[slot] - 1)) {
          slot = (slot + 1) & (table.length - 1);
        }
        if (table[slot] == 0) {
          table[slot] = lane + 1;
        } else {
          partners[lane] = table[slot] - 1;
          partners[table[slot] - 1] = lane;
        }
      }
    }
  }

  private static int owner(long hash, int workers) {
    return ((int) (hash & 0xFFFF) * workers) >>> 16;
  }

  private static long hash(long[][] packed, int lane) {
    long hash = 0;
    for (int chunk = 0; chunk < packed.length; chunk++) {
      hash = (hash ^ (packed[chunk][lane] >>> (chunk == 0 ? 1 : 0))) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 32;
    }
    hash *= 0x9E3779B97F4A7C15L;
    return hash ^ (hash >>> 29);
  }

  private static boolean arePartners(long[][] packed, int a, int b) {
    for (int chunk = 0; chunk < packed.length; chunk++) {
      if ((packed[chunk][a] ^ packed[chunk][b]) != (chunk == 0 ? 1 : 0)) {
        return false;
      }
    }
    return true;
  }
}
