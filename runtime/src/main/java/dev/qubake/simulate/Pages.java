package dev.qubake.simulate;

import static dev.qubake.simulate.Kernel.IN_PAGE;
import static dev.qubake.simulate.Kernel.PAGE_BITS;

import java.util.ArrayList;
import java.util.List;

/**
 * A full vector of amplitudes, cut into pages, with a queue of gates. Queued gates run tile by
 * tile, where a tile is the pages that they mix, so that many gates share one pass over memory.
 */
final class Pages {
  /** A tile of this many bits of pages fits a second-level cache. */
  private static final int TILE_BITS = 5;

  private static final int MOST_QUEUED = 128;

  final int bits;
  final int pageLength;

  /** The pages of real parts, then those of imaginary parts once there are any. */
  double[][][] planes;

  /** The bits of the last layer of Hadamards, which is held back in case it is undone. */
  int held;

  private final List<Kernel> queue = new ArrayList<>();
  private int weight;

  Pages(int bits) {
    this.bits = bits;
    pageLength = 1 << Math.min(bits, PAGE_BITS);
    planes = new double[1][(1 << bits) / pageLength][pageLength];
  }

  void makeComplex() {
    if (planes.length == 1) {
      planes = new double[][][] {planes[0], new double[planes[0].length][pageLength]};
    }
  }

  double get(int plane, int index) {
    return plane < planes.length ? planes[plane][index >>> PAGE_BITS][index & IN_PAGE] : 0;
  }

  void set(int plane, int index, double value) {
    if (plane < planes.length || value != 0) {
      if (plane == planes.length) {
        makeComplex();
      }
      planes[plane][index >>> PAGE_BITS][index & IN_PAGE] = value;
    }
  }

  void hadamards(int mask) {
    release();
    held = mask;
  }

  void flip(int controls, int target) {
    release();
    add(Kernel.flip(controls, target));
  }

  void phase(int mask, double angle) {
    release();
    double sin = Angles.sin(angle);
    if (sin != 0) {
      makeComplex();
    }
    if (queue.isEmpty() || queue.get(queue.size() - 1).targets != 0 || weight >= MOST_QUEUED) {
      add(Kernel.phases());
    }
    weight +=
        queue.get(queue.size() - 1).addPhase(mask, Angles.cos(angle), sin, pageLength) ? 1 : 0;
  }

  /** Runs every gate given so far. */
  void flush() {
    release();
    runQueue();
  }

  /** Runs every gate but the held Hadamards. */
  void runQueue() {
    int start = 0;
    int mixed = 0;
    for (int i = 0; i < queue.size(); i++) {
      int across = queue.get(i).targets >>> PAGE_BITS;
      if (Integer.bitCount(mixed | across) > TILE_BITS) {
        runTiles(queue.subList(start, i), mixed);
        start = i;
        mixed = 0;
      }
      mixed |= across;
    }
    if (!queue.isEmpty()) {
      runTiles(queue.subList(start, queue.size()), mixed);
    }
    queue.clear();
    weight = 0;
  }

  /**
   * Applies H D H, with H on the bits of a mask, where D multiplies one amplitude by cos + i sin.
   * That is 1 + (cos + i sin - 1) |h&gt;&lt;h| for h = H |index&gt;, which takes two passes.
   */
  void reflect(int mask, int index, double cos, double sin) {
    double[] signs = new double[pageLength];
    for (int i = 0; i < pageLength; i++) {
      signs[i] = sign(i, index & IN_PAGE, mask);
    }
    double[] overlap = new double[2];
    for (int plane = 0; plane < planes.length; plane++) {
      double[] sums = new double[pageLength];
      for (int page = 0; page < planes[0].length; page++) {
        addMultiple(sums, planes[plane][page], sign(page, index >>> PAGE_BITS, mask >>> PAGE_BITS));
      }
      for (int i = 0; i < pageLength; i++) {
        overlap[plane] += sums[i] * signs[i];
      }
    }
    double[] change = {
      overlap[0] * (cos - 1) - overlap[1] * sin, overlap[0] * sin + overlap[1] * (cos - 1)
    };
    for (int plane = 0; plane < planes.length; plane++) {
      double scaled = Math.scalb(change[plane], -Integer.bitCount(mask));
      for (int page = 0; page < planes[0].length; page++) {
        int sign = sign(page, index >>> PAGE_BITS, mask >>> PAGE_BITS);
        addMultiple(planes[plane][page], signs, scaled * sign);
      }
    }
  }

  /** Returns the sign of an entry of the Hadamard matrix on the bits of a mask. */
  private static int sign(int row, int column, int mask) {
    return ((row ^ column) & ~mask) != 0 ? 0 : 1 - 2 * (Integer.bitCount(row & column & mask) & 1);
  }

  private static void addMultiple(double[] target, double[] source, double factor) {
    if (factor != 0) {
      for (int i = 0; i < target.length; i++) {
        target[i] += factor * source[i];
      }
    }
  }

  private void release() {
    int mask = held;
    held = 0;
    if ((mask & IN_PAGE) != 0) {
      add(Kernel.hadamards(mask & IN_PAGE));
    }
    for (int rest = mask & ~IN_PAGE; rest != 0; rest &= rest - 1) {
      add(Kernel.hadamards(Integer.lowestOneBit(rest)));
    }
  }

  private void add(Kernel kernel) {
    if (weight >= MOST_QUEUED) {
      runQueue();
    }
    weight++;
    queue.add(kernel);
  }

  private void runTiles(List<Kernel> kernels, int mixed) {
    int others = (planes[0].length - 1) & ~mixed;
    int tiles = 1 << Integer.bitCount(others);
    int workers = Workers.count(tiles, (long) kernels.size() << bits);
    Workers.run(
        workers,
        worker -> {
          for (int tile = 0, n = 0; tile >= 0; tile = Table.next(tile, others), n++) {
            for (int i = 0; (long) n * workers / tiles == worker && i < kernels.size(); i++) {
              for (int page = 0; page >= 0; page = Table.next(page, mixed)) {
                kernels.get(i).apply(planes, tile | page);
              }
            }
          }
        });
  }
}
