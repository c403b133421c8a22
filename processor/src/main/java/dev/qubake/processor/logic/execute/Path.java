package dev.qubake.processor.logic.execute;

import static dev.qubake.processor.logic.Graph.FALSE;
import static dev.qubake.processor.logic.Graph.TRUE;

import dev.qubake.processor.logic.Graph;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The condition under which a state runs, as a node in the tree of branches taken.
 *
 * <p>A fork gives each side half of its parent's {@link Share}. When merged states have a whole
 * share between them, no other path remains below their common ancestor, so their condition is the
 * ancestor's again, exactly and with no logic.
 */
final class Path {
  /** The fraction {@code numerator / 2^scale}. */
  record Share(BigInteger numerator, int scale) {
    static final Share WHOLE = new Share(BigInteger.ONE, 0);
    static final Share HALF = new Share(BigInteger.ONE, 1);

    Share times(Share other) {
      return new Share(numerator.multiply(other.numerator), scale + other.scale);
    }

    Share plus(Share other) {
      int common = Math.max(scale, other.scale);
      BigInteger sum =
          numerator.shiftLeft(common - scale).add(other.numerator.shiftLeft(common - other.scale));
      return new Share(sum.shiftRight(sum.getLowestSetBit()), common - sum.getLowestSetBit());
    }
  }

  private static final int UNKNOWN = -1;
  private static final int ANCESTORS_SEARCHED = 32;

  private final @Nullable Path parent;
  private final int depth;
  private int literal;
  private Share share;
  private @Nullable Path sibling;
  private int condition = UNKNOWN;
  private boolean ended;
  private boolean examined;

  /** Makes the path that every input takes. */
  Path() {
    parent = null;
    depth = 0;
    literal = TRUE;
    share = Share.WHOLE;
    condition = TRUE;
    examined = true;
  }

  Path(Path parent, int literal, Share share) {
    this.parent = parent;
    this.depth = parent.depth + 1;
    this.literal = literal;
    this.share = share;
  }

  /** Returns the side of a fork on which the literal holds; its sibling is the other. */
  Path fork(int literal) {
    Path taken = new Path(this, literal, Share.HALF);
    taken.sibling = new Path(this, Graph.not(literal), Share.HALF);
    taken.sibling.sibling = taken;
    return taken;
  }

  Path parent() {
    return Objects.requireNonNull(parent);
  }

  Path sibling() {
    return Objects.requireNonNull(sibling);
  }

  boolean isSiblingOf(@Nullable Path other) {
    return other != null && other.equals(sibling);
  }

  int depth() {
    return depth;
  }

  /** Returns what this path adds to its parent's condition. */
  int literal() {
    return literal;
  }

  Share share() {
    return share;
  }

  /** Returns the whole condition. */
  int condition(Graph graph) {
    Deque<Path> missing = new ArrayDeque<>();
    for (Path path = this; path.condition == UNKNOWN; path = path.parent()) {
      missing.push(path);
    }
    for (Path path : missing) {
      path.condition = graph.and(path.parent().condition, path.literal);
    }
    return condition;
  }

  /** Returns a constant if a recent branch decided the literal, or else the literal. */
  int simplify(int tested) {
    Path path = Graph.isConstant(tested) ? null : this;
    for (int i = 0; path != null && i < ANCESTORS_SEARCHED; i++, path = path.parent) {
      if (Graph.node(path.literal) == Graph.node(tested)) {
        return path.literal == tested ? TRUE : FALSE;
      }
    }
    return tested;
  }

  /**
   * Notes that no valid input takes this path, so the other side of its fork needs no condition.
   */
  void end() {
    for (Path path = this; path.sibling != null; path = path.parent()) {
      path.ended = true;
      if (!path.sibling.ended) {
        path.sibling.literal = TRUE;
        path.sibling.share = Share.WHOLE;
        return;
      }
    }
  }

  /** Notes that the solver is being asked about this path, and tells whether that is new. */
  boolean examine() {
    boolean first = !examined;
    examined = true;
    return first;
  }
}
