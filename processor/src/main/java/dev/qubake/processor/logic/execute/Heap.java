package dev.qubake.processor.logic.execute;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The cells that one state has written, as a persistent trie. Forking is constant time, and merging
 * visits only what differs.
 */
final class Heap {
  /** Addresses from here on belong to objects that exist on every path. */
  static final int GLOBAL = 1 << 29;

  static final int END = 1 << 30;

  private static final int BITS = 5;
  private static final int FAN = 1 << BITS;
  private static final int TOP_SHIFT = 25;
  private static final int NODE_BYTES = 160;

  /** Merges two versions of a cell, of which one may be unwritten. */
  interface CellMerger {
    Value merge(int address, @Nullable Value mine, @Nullable Value theirs);
  }

  // A node's last element is the owner that may change it in place.
  private @Nullable Object[] root = new Object[FAN + 1];
  private Object owner = new Object();
  private int localEnd;
  private int copiedNodes;
  private int inheritedNodes;

  Heap fork() {
    Heap copy = new Heap();
    copy.root = root;
    copy.localEnd = localEnd;
    copy.inheritedNodes = copiedNodes;
    inheritedNodes = copiedNodes;
    copiedNodes = 0;
    owner = new Object();
    return copy;
  }

  /** Estimates the memory that this version does not share with the one before. */
  long bytes() {
    return (long) NODE_BYTES * (inheritedNodes + copiedNodes);
  }

  @Nullable Value get(int address) {
    @Nullable Object[] node = root;
    for (int shift = TOP_SHIFT; shift > 0; shift -= BITS) {
      node = (Object[]) node[(address >> shift) % FAN];
      if (node == null) {
        return null;
      }
    }
    return (Value) node[address % FAN];
  }

  void set(int address, Value value) {
    root = owned(root);
    @Nullable Object[] node = root;
    for (int shift = TOP_SHIFT; shift > 0; shift -= BITS) {
      int slot = (address >> shift) % FAN;
      @Nullable Object[] child = owned((Object[]) node[slot]);
      node[slot] = child;
      node = child;
    }
    node[address % FAN] = value;
  }

  /** Notes that this path has allocated the local addresses below an end. */
  void extendTo(int end) {
    localEnd = Math.max(localEnd, end);
  }

  Heap merge(Heap other, CellMerger cells) {
    Heap merged = new Heap();
    merged.localEnd = Math.max(localEnd, other.localEnd);
    merged.root =
        (Object[]) Objects.requireNonNull(merge(root, other.root, 0, TOP_SHIFT, other, cells));
    return merged;
  }

  private @Nullable Object merge(
      @Nullable Object mine,
      @Nullable Object theirs,
      int start,
      int shift,
      Heap other,
      CellMerger cells) {
    boolean local = shift < TOP_SHIFT && start < GLOBAL;
    if (mine == theirs || (local && start >= other.localEnd)) {
      return mine;
    }
    if (local && start >= localEnd) {
      return theirs;
    }
    if (shift < 0) {
      return cells.merge(start, (Value) mine, (Value) theirs);
    }
    @Nullable Object[] node = new Object[FAN + 1];
    for (int i = 0; i < FAN; i++) {
      node[i] =
          merge(child(mine, i), child(theirs, i), start + (i << shift), shift - BITS, other, cells);
    }
    return node;
  }

  private static @Nullable Object child(@Nullable Object node, int index) {
    return node == null ? null : ((Object[]) node)[index];
  }

  private @Nullable Object[] owned(@Nullable Object @Nullable [] node) {
    if (node != null && node[FAN] == owner) {
      return node;
    }
    @Nullable Object[] copy = node == null ? new Object[FAN + 1] : node.clone();
    copy[FAN] = owner;
    copiedNodes += node == null ? 0 : 1;
    return copy;
  }
}
