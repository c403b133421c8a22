package dev.qubake.processor.logic.execute;

import dev.qubake.processor.logic.execute.Block.Loop;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Ranks blocks in a weak topological order: each after all that lead to it, and each loop in one
 * stretch. Running the lowest rank first then merges paths as early as possible, however a compiler
 * laid the code out.
 */
final class BlockOrder {
  private final Set<Block> scope;
  private final Map<Block, Integer> numbers = new HashMap<>();
  private final Deque<Block> open = new ArrayDeque<>();
  private final Deque<List<Block>> components = new ArrayDeque<>();

  private BlockOrder(Set<Block> scope) {
    this.scope = scope;
  }

  /** Ranks the blocks that the first can reach, finds their loops, and returns them by rank. */
  static List<Block> rank(List<Block> blocks) {
    List<Block> order = new ArrayList<>();
    new BlockOrder(new HashSet<>(blocks)).append(blocks.subList(0, 1), null, order);
    for (int i = 0; i < order.size(); i++) {
      order.get(i).rank = i;
    }
    return order;
  }

  private void append(List<Block> entries, @Nullable Loop around, List<Block> order) {
    for (Block entry : entries) {
      if (scope.contains(entry)) {
        visit(entry);
      }
    }
    for (List<Block> component : components) {
      Block head = component.get(component.size() - 1);
      head.loop = around;
      order.add(head);
      if (component.size() > 1 || head.successors.contains(head)) {
        Block latch = new Block(head.start, head.start, head.live);
        Loop loop = new Loop(head, latch);
        head.loop = loop;
        latch.loop = loop;
        Set<Block> body = new HashSet<>(component.subList(0, component.size() - 1));
        new BlockOrder(body).append(head.successors, loop, order);
        order.add(latch);
      }
    }
  }

  /** Tarjan's search for strongly connected components. A finished block leaves the scope. */
  private int visit(Block block) {
    int number = numbers.size();
    numbers.put(block, number);
    open.push(block);
    int lowest = number;
    for (Block next : block.successors) {
      if (scope.contains(next)) {
        Integer seen = numbers.get(next);
        lowest = Math.min(lowest, seen != null ? seen : visit(next));
      }
    }
    if (lowest == number) {
      List<Block> component = new ArrayList<>();
      while (scope.contains(block)) {
        component.add(open.element());
        scope.remove(open.pop());
      }
      components.push(component);
    }
    return lowest;
  }
}
