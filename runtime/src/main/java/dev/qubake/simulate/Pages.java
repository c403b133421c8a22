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

  /** These come before the queued gates. */
  final Reflections reflections = new Reflections(this);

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
    runGates();
    reflections.settle();
  }

  /** Does the same, but amplitudes must then be read and written through {@link #reflections}. */
  void runGates() {
    release();
    runQueue();
  }

  /** Runs every gate but the held Hadamards. */
  void runQueue() {
    if (queue.isEmpty()) {
      return;
    }
    reflections.settle();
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
    runTiles(queue.subList(start, queue.size()), mixed);
    queue.clear();
    weight = 0;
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
