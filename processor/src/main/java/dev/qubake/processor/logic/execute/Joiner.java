package dev.qubake.processor.logic.execute;

import static dev.qubake.processor.logic.Graph.TRUE;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.execute.Path.Share;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Merges the states that meet at one place. They are paired from the innermost branch outwards, so
 * that each multiplexer is driven by one branch's own condition and not by a whole path's.
 */
final class Joiner {
  /** A state, with its condition and share relative to an ancestor of its path. */
  private static final class Climber {
    final State state;
    Path ancestor;
    @Nullable Path cameFrom;
    int condition = TRUE;
    int conditionBefore = TRUE;
    Share share = Share.WHOLE;

    Climber(State state) {
      this.state = state;
      this.ancestor = state.path;
    }
  }

  private final Machine machine;

  Joiner(Machine machine) {
    this.machine = machine;
  }

  /** Returns one state for one or more, which must not be used again. */
  State join(List<State> states) {
    if (states.size() == 1) {
      return states.get(0);
    }
    NavigableMap<Integer, Map<Path, Climber>> byDepth = new TreeMap<>();
    int remaining = states.size();
    Climber last = null;
    Deque<Climber> moved = new ArrayDeque<>();
    states.forEach(state -> moved.add(new Climber(state)));
    while (last == null || remaining > 1) {
      if (moved.isEmpty()) {
        Objects.requireNonNull(byDepth.pollLastEntry())
            .getValue()
            .values()
            .forEach(c -> moved.add(climb(c)));
      }
      Climber climber = moved.remove();
      Climber waiting =
          byDepth
              .computeIfAbsent(climber.ancestor.depth(), depth -> new LinkedHashMap<>())
              .putIfAbsent(climber.ancestor, climber);
      if (waiting != null) {
        absorb(waiting, climber);
        last = waiting;
        remaining--;
      }
    }
    last.state.path =
        last.share.equals(Share.WHOLE)
            ? last.ancestor
            : new Path(last.ancestor, last.condition, last.share);
    return last.state;
  }

  private Climber climb(Climber climber) {
    machine.spend(1);
    Path path = climber.ancestor;
    climber.conditionBefore = climber.condition;
    climber.condition = machine.graph.and(path.literal(), climber.condition);
    climber.share = path.share().times(climber.share);
    climber.cameFrom = path;
    climber.ancestor = path.parent();
    return climber;
  }

  private void absorb(Climber kept, Climber other) {
    int condition = selector(kept, other);
    State state = kept.state;
    machine.spend(state.top);
    for (int i = 0; i < state.top; i++) {
      state.slots[i] = machine.merger.choose(condition, state.slots[i], other.state.slots[i]);
    }
    state.result = machine.merger.choose(condition, state.result, other.state.result);
    state.heap = machine.memory.merge(condition, state.heap, other.state.heap);
    kept.share = kept.share.plus(other.share);
    kept.condition = kept.share.equals(Share.WHOLE) ? TRUE : union(kept, other, condition);
    kept.cameFrom = null;
  }

  /** The two sides of a fork unite with one AND, which for {@code a || b} is the natural one. */
  private int union(Climber first, Climber second, int selector) {
    Graph graph = machine.graph;
    if (first.cameFrom == null || !first.cameFrom.isSiblingOf(second.cameFrom)) {
      return graph.xor(first.condition, second.condition);
    }
    if (first.conditionBefore == TRUE) {
      return graph.or(selector, second.conditionBefore);
    }
    return second.conditionBefore == TRUE
        ? graph.or(Graph.not(selector), first.conditionBefore)
        : graph.choose(selector, first.conditionBefore, second.conditionBefore);
  }

  /** Returns a literal that is true on the first's path and false on the second's. */
  private static int selector(Climber first, Climber second) {
    if (first.cameFrom != null && first.cameFrom.isSiblingOf(second.cameFrom)) {
      return first.cameFrom.literal();
    }
    return first.condition < second.condition ? first.condition : Graph.not(second.condition);
  }
}
