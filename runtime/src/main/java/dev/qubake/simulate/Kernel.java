package dev.qubake.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One pass over the pages of a {@link Dense} state: Hadamards, a controlled flip, or any number of
 * fused phase gates. Masks are over the bits of an index, of which the lowest select within a page.
 */
final class Kernel {
  static final int PAGE_BITS = 10;
  static final int IN_PAGE = (1 << PAGE_BITS) - 1;

  private static final double HALF_ROOT = Math.sqrt(0.5);
  private static final int UNCONTROLLED = -1;

  /** The bits that are mixed or flipped: any within a page, or one across pages; 0 for phases. */
  final int targets;

  private final int controls;
  private final List<Factor> factors = new ArrayList<>();

  /** The product of the phase gates that need the same pages: one number, or one for each entry. */
  private static final class Factor {
    final int pages;
    final double[] cos;
    final double[] sin;

    Factor(int pages, int length) {
      this.pages = pages;
      cos = new double[length];
      sin = new double[length];
      Arrays.fill(cos, 1);
    }
  }

  private Kernel(int targets, int controls) {
    this.targets = targets;
    this.controls = controls;
  }

  static Kernel hadamards(int targets) {
    return new Kernel(targets, UNCONTROLLED);
  }

  static Kernel flip(int controls, int target) {
    return new Kernel(target, controls);
  }

  static Kernel phases() {
    return new Kernel(0, 0);
  }

  /** Adds a phase on the indices that have all bits of a mask, and tells if that took a table. */
  boolean addPhase(int mask, double cos, double sin, int pageLength) {
    int low = mask & IN_PAGE;
    int length = low == 0 ? 1 : pageLength;
    Factor factor = null;
    for (Factor known : factors) {
      factor = known.pages == mask >>> PAGE_BITS && known.cos.length == length ? known : factor;
    }
    boolean added = factor == null;
    if (factor == null) {
      factor = new Factor(mask >>> PAGE_BITS, length);
      factors.add(factor);
    }
    for (int i = low; i < length; i = (i + 1) | low) {
      double real = factor.cos[i] * cos - factor.sin[i] * sin;
      factor.sin[i] = factor.cos[i] * sin + factor.sin[i] * cos;
      factor.cos[i] = real;
    }
    return added && low != 0;
  }

  /** Acts on a page. Across pages, the upper one of each pair acts for both. */
  void apply(double[][][] planes, int page) {
    if (targets == 0) {
      multiply(page, planes[0][page], planes.length == 1 ? null : planes[1][page]);
      return;
    }
    int across = targets >>> PAGE_BITS;
    int needed = controls == UNCONTROLLED ? across : across | (controls >>> PAGE_BITS);
    if ((page & needed) != needed) {
      return;
    }
    for (double[][] plane : planes) {
      double[] upper = plane[page];
      double[] lower = plane[page ^ across];
      if (controls != UNCONTROLLED) {
        int set = (controls | targets) & IN_PAGE;
        if (set == 0) {
          plane[page] = lower;
          plane[page ^ across] = upper;
        } else {
          exchange(lower, upper, set, targets & IN_PAGE);
        }
      } else if (across != 0) {
        butterflies(lower, upper);
      } else {
        butterflies(upper, targets);
      }
    }
  }

  private static void exchange(double[] lower, double[] upper, int set, int flipped) {
    for (int i = set; i < upper.length; i = (i + 1) | set) {
      double moved = upper[i];
      upper[i] = lower[i ^ flipped];
      lower[i ^ flipped] = moved;
    }
  }

  private static void butterflies(double[] lower, double[] upper) {
    for (int i = 0; i < lower.length; i++) {
      double a = lower[i];
      double b = upper[i];
      lower[i] = (a + b) * HALF_ROOT;
      upper[i] = (a - b) * HALF_ROOT;
    }
  }

  /** The JIT does not vectorise within one array, so two bits share each load and store. */
  private static void butterflies(double[] page, int bits) {
    int last = page.length - 1;
    for (int rest = bits; rest != 0; ) {
      int first = Integer.lowestOneBit(rest);
      int second = Integer.lowestOneBit(rest ^ first);
      int both = first | second;
      rest ^= both;
      for (int i = both; second == 0 && i <= last; i = (i + 1) | both) {
        double a = page[(i ^ first) & last];
        double b = page[i & last];
        page[(i ^ first) & last] = (a + b) * HALF_ROOT;
        page[i & last] = (a - b) * HALF_ROOT;
      }
      for (int i = both; second != 0 && i <= last; i = (i + 1) | both) {
        double a = page[(i ^ both) & last];
        double b = page[(i ^ second) & last];
        double c = page[(i ^ first) & last];
        double d = page[i & last];
        page[(i ^ both) & last] = ((a + b) + (c + d)) * 0.5;
        page[(i ^ second) & last] = ((a - b) + (c - d)) * 0.5;
        page[(i ^ first) & last] = ((a + b) - (c + d)) * 0.5;
        page[i & last] = ((a - b) - (c - d)) * 0.5;
      }
    }
  }

  private void multiply(int page, double[] reals, double @Nullable [] imaginaries) {
    double cos = 1;
    double sin = 0;
    for (Factor factor : factors) {
      if ((page & factor.pages) != factor.pages) {
        continue;
      }
      if (factor.cos.length == 1) {
        double real = cos * factor.cos[0] - sin * factor.sin[0];
        sin = cos * factor.sin[0] + sin * factor.cos[0];
        cos = real;
      } else if (imaginaries == null) {
        multiply(reals, factor.cos);
      } else {
        multiply(reals, imaginaries, factor.cos, factor.sin);
      }
    }
    if (cos != 1 || sin != 0) {
      for (int i = 0; imaginaries == null && i < reals.length; i++) {
        reals[i] *= cos;
      }
      if (imaginaries != null) {
        multiply(reals, imaginaries, cos, sin);
      }
    }
  }

  private static void multiply(double[] reals, double[] signs) {
    for (int i = 0; i < reals.length; i++) {
      reals[i] *= signs[i];
    }
  }

  private static void multiply(double[] reals, double[] imaginaries, double[] cos, double[] sin) {
    for (int i = 0; i < reals.length; i++) {
      double real = reals[i];
      double imaginary = imaginaries[i];
      double c = cos[i];
      double s = sin[i];
      reals[i] = real * c - imaginary * s;
      imaginaries[i] = real * s + imaginary * c;
    }
  }

  private static void multiply(double[] reals, double[] imaginaries, double cos, double sin) {
    for (int i = 0; i < reals.length; i++) {
      double real = reals[i];
      double imaginary = imaginaries[i];
      reals[i] = real * cos - imaginary * sin;
      imaginaries[i] = real * sin + imaginary * cos;
    }
  }
}
