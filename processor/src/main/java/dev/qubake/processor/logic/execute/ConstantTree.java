package dev.qubake.processor.logic.execute;

import static dev.qubake.processor.logic.Graph.TRUE;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.Words;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Nested choices between constants, as a switch or a counting loop leaves them. Multiplexers would
 * cost an AND for each bit of each choice. The conditions of the leaves exclude each other and cost
 * an AND for each choice, and the bits are XORs of those.
 */
final class ConstantTree implements Word.Recipe {
  private record Visit(ConstantTree tree, int guard) {}

  private final Graph graph;
  private final int condition;
  private final Word ifTrue;
  private final Word ifFalse;
  private final @Nullable ConstantTree trueTree;
  private final @Nullable ConstantTree falseTree;
  private boolean adopted;

  ConstantTree(Graph graph, int condition, Word ifTrue, Word ifFalse) {
    this.graph = graph;
    this.condition = condition;
    this.ifTrue = ifTrue;
    this.ifFalse = ifFalse;
    this.trueTree = adopt(ifTrue);
    this.falseTree = adopt(ifFalse);
  }

  /**
   * Tells whether a word can be a child. A tree has one parent, or walks would grow exponentially.
   */
  static boolean accepts(Word word) {
    return word.isConstant() || (word.recipe() instanceof ConstantTree tree && !tree.adopted);
  }

  private static @Nullable ConstantTree adopt(Word word) {
    if (!word.isConstant() && word.recipe() instanceof ConstantTree tree) {
      tree.adopted = true;
      return tree;
    }
    return null;
  }

  @Override
  public int[] build() {
    Map<Long, Integer> guards = new LinkedHashMap<>();
    Deque<Visit> visits = new ArrayDeque<>(List.of(new Visit(this, TRUE)));
    while (!visits.isEmpty()) {
      Visit visit = visits.pop();
      ConstantTree tree = visit.tree();
      int taken = graph.and(visit.guard(), tree.condition);
      int other = graph.xor(visit.guard(), taken);
      if (tree.trueTree == null) {
        guards.merge(tree.ifTrue.value(), taken, graph::xor);
      } else {
        visits.push(new Visit(tree.trueTree, taken));
      }
      if (tree.falseTree == null) {
        guards.merge(tree.ifFalse.value(), other, graph::xor);
      } else {
        visits.push(new Visit(tree.falseTree, other));
      }
    }
    long base = guards.keySet().iterator().next();
    int[] bits = Words.constant(base, ifTrue.width());
    long least = Collections.min(guards.keySet());
    int needed = Math.min(bits.length, Word.signedWidth(least, Collections.max(guards.keySet())));
    guards.forEach(
        (value, guard) -> {
          for (int i = 0; i < needed; i++) {
            bits[i] = ((value ^ base) >> i & 1) == 0 ? bits[i] : graph.xor(bits[i], guard);
          }
        });
    return Words.signExtend(Arrays.copyOf(bits, needed), bits.length);
  }
}
