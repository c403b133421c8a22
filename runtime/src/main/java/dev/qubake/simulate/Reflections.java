package dev.qubake.simulate;

import static dev.qubake.simulate.Kernel.IN_PAGE;
import static dev.qubake.simulate.Kernel.PAGE_BITS;

import java.util.ArrayList;
import java.util.List;

/**
 * Reflections that a vector has undergone but that its pages do not show yet.
 *
 * <p>Hadamards, a phase on one index and the same Hadamards only add a multiple of that index's
 * column of the Hadamard matrix, in proportion to the vector's overlap with the column. The columns
 * are orthogonal. So while nothing else but single amplitudes change, as in amplitude
 * amplification, it is enough to keep each column's multiple and overlap up to date.
 */
final class Reflections {
  /** With more columns, two layers of Hadamards are faster than a reflection for each. */
  static final int MOST = 4;

  /** A column of entries 1, -1 and 0. Its numbers are a real and an imaginary part. */
  private record Column(int index, double[] overlap, double[] multiple) {}

  private final Pages pages;
  private final List<Column> columns = new ArrayList<>();

  /** The bits under the Hadamards. */
  private int mask;

  Reflections(Pages pages) {
    this.pages = pages;
  }

  /** Applies Hadamards on a mask, multiplies one amplitude by cos + i sin, and undoes them. */
  void reflect(int mask, int index, double cos, double sin) {
    Column column = column(mask, index);
    double[] overlap = column.overlap;
    double[] change = {
      overlap[0] * (cos - 1) - overlap[1] * sin, overlap[0] * sin + overlap[1] * (cos - 1)
    };
    for (int plane = 0; plane < 2; plane++) {
      overlap[plane] += change[plane];
      column.multiple[plane] += Math.scalb(change[plane], -Integer.bitCount(mask));
    }
  }

  /** Applies Hadamards on a mask to a new vector, in which only one amplitude is not zero. */
  void spread(int mask, int index) {
    this.mask = mask;
    Column column = new Column(index, new double[2], new double[2]);
    double root = Math.sqrt(Math.scalb(1.0, Integer.bitCount(mask)));
    for (int plane = 0; plane < 2; plane++) {
      column.overlap[plane] = pages.get(plane, index) * root;
      column.multiple[plane] = pages.get(plane, index) / root;
      pages.set(plane, index, 0);
    }
    columns.add(column);
  }

  /** Returns the real or imaginary part of one amplitude. */
  double get(int plane, int index) {
    double value = pages.get(plane, index);
    for (Column column : columns) {
      value += column.multiple[plane] * sign(index, column.index, mask);
    }
    return value;
  }

  void set(int plane, int index, double value) {
    double change = value - get(plane, index);
    pages.set(plane, index, pages.get(plane, index) + change);
    for (Column column : columns) {
      column.overlap[plane] += change * sign(index, column.index, mask);
    }
  }

  /** Brings the pages up to date. */
  void settle() {
    for (Column column : columns) {
      double[] signs = signsInPage(column.index);
      for (int plane = 0; plane < pages.planes.length; plane++) {
        double[][] target = pages.planes[plane];
        for (int page = 0; page < target.length; page++) {
          addMultiple(target[page], signs, column.multiple[plane] * signOfPage(page, column.index));
        }
      }
    }
    columns.clear();
  }

  private Column column(int mask, int index) {
    for (Column column : columns) {
      if (column.index == index && mask == this.mask) {
        return column;
      }
    }
    if (mask != this.mask || columns.size() > MOST) {
      settle();
      this.mask = mask;
    }
    Column column = new Column(index, new double[2], new double[2]);
    double[] signs = signsInPage(index);
    for (int plane = 0; plane < pages.planes.length; plane++) {
      double[] sums = new double[signs.length];
      for (int page = 0; page < pages.planes[plane].length; page++) {
        addMultiple(sums, pages.planes[plane][page], signOfPage(page, index));
      }
      for (int i = 0; i < signs.length; i++) {
        column.overlap[plane] += sums[i] * signs[i];
      }
    }
    columns.add(column);
    return column;
  }

  private double[] signsInPage(int index) {
    double[] signs = new double[pages.pageLength];
    for (int i = 0; i < signs.length; i++) {
      signs[i] = sign(i, index & IN_PAGE, mask);
    }
    return signs;
  }

  private int signOfPage(int page, int index) {
    return sign(page, index >>> PAGE_BITS, mask >>> PAGE_BITS);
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
}
