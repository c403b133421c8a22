package dev.qubake.processor.logic.execute.standin;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stands in for parts of {@link Arrays}, and for the native code beneath it. */
public final class ArraysStandIn {
  private ArraysStandIn() {}

  /** Serves {@link System#arraycopy} for arrays of every type. The two arrays are distinct. */
  static void copyElements(Object[] from, int fromStart, Object[] to, int toStart, int count) {
    if (fromStart < 0
        || toStart < 0
        || count < 0
        || count > from.length - fromStart
        || count > to.length - toStart) {
      throw new ArrayIndexOutOfBoundsException();
    }
    for (int i = 0; i < count; i++) {
      to[toStart + i] = from[fromStart + i];
    }
  }

  static List<Object> listOf(Object[] elements) {
    for (Object element : elements) {
      Objects.requireNonNull(element);
    }
    return Collections.unmodifiableList(Arrays.asList(elements.clone()));
  }

  static List<Object> toList(Stream<?> stream) {
    return Collections.unmodifiableList(Arrays.asList(stream.toArray()));
  }

  static boolean equals(int @Nullable [] a, int @Nullable [] b) {
    if (a == null || b == null) {
      return a == b;
    }
    boolean equal = a.length == b.length;
    for (int i = 0; equal && i < a.length; i++) {
      equal = a[i] == b[i];
    }
    return equal;
  }

  static int mismatch(int[] a, int[] b, int count) {
    return mismatch(a, 0, b, 0, count);
  }

  static int mismatch(int[] a, int aStart, int[] b, int bStart, int count) {
    for (int i = 0; i < count; i++) {
      if (a[aStart + i] != b[bStart + i]) {
        return i;
      }
    }
    return -1;
  }

  static int mismatch(long[] a, long[] b, int count) {
    return mismatch(a, 0, b, 0, count);
  }

  static int mismatch(long[] a, int aStart, long[] b, int bStart, int count) {
    for (int i = 0; i < count; i++) {
      if (a[aStart + i] != b[bStart + i]) {
        return i;
      }
    }
    return -1;
  }

  static int hashCode(int @Nullable [] a) {
    if (a == null) {
      return 0;
    }
    int hash = 1;
    for (int element : a) {
      hash = 31 * hash + element;
    }
    return hash;
  }

  static void sort(int[] a) {
    sort(a, 0, a.length);
  }

  static void sort(int[] a, int from, int to) {
    int[] pairs = network(a.length, from, to);
    for (int i = 0; i < pairs.length; i += 2) {
      int first = a[pairs[i]];
      int second = a[pairs[i + 1]];
      if (first > second) {
        a[pairs[i]] = second;
        a[pairs[i + 1]] = first;
      }
    }
  }

  static void sort(long[] a) {
    sort(a, 0, a.length);
  }

  static void sort(long[] a, int from, int to) {
    int[] pairs = network(a.length, from, to);
    for (int i = 0; i < pairs.length; i += 2) {
      long first = a[pairs[i]];
      long second = a[pairs[i + 1]];
      if (first > second) {
        a[pairs[i]] = second;
        a[pairs[i + 1]] = first;
      }
    }
  }

  /** Returns the positions that Batcher's odd-even merge sort compares, two by two. */
  private static int[] network(int length, int from, int to) {
    if (from > to) {
      throw new IllegalArgumentException();
    }
    if (from < 0 || to > length) {
      throw new ArrayIndexOutOfBoundsException();
    }
    int n = to - from;
    int levels = Integer.SIZE - Integer.numberOfLeadingZeros(n);
    int[] pairs = new int[n * levels * (levels + 1) / 2];
    int size = 0;
    for (int run = 1; run < n; run *= 2) {
      for (int gap = run; gap > 0; gap /= 2) {
        for (int i = 0; i + gap < n; i++) {
          boolean lower = ((i & gap) == 0) == (gap == run);
          if (lower && i / (2 * run) == (i + gap) / (2 * run)) {
            pairs[size++] = from + i;
            pairs[size++] = from + i + gap;
          }
        }
      }
    }
    return Arrays.copyOf(pairs, size);
  }
}
