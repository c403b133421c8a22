package dev.qubake.construct;

import dev.qubake.circuit.Promise;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Reduces many controls to two or three with the same AND, on any number of clean ancillas from one
 * up. It takes one Toffoli for each control removed, so X under k controls takes 2k - 3.
 *
 * <p>The ancillas take the AND of a first batch of controls. The result matters only where that AND
 * is 1, and there the batch's qubits are all 1: after an X they serve as ancillas for the next
 * batch. Each batch also sets one qubit aside, into which the later batches' AND is folded on the
 * way back. The first batch with a control of 0 is computed correctly, and so is every fold from
 * there down, so the whole AND is right.
 *
 * <p>With one ancilla every batch is a pair and the depth is linear. With more the batches double
 * in size and overlap in time, and the depth is O(log k). The idea is Khattar and Gidney's
 * conditionally clean ancillas.
 */
final class ConditionalTree {
  private final Tape out;

  /** Qubits that are 1 wherever the result matters, longest idle first. */
  private final Deque<Integer> spent = new ArrayDeque<>();

  private int andsLeft;

  private ConditionalTree(Tape out, int ands) {
    this.out = out;
    this.andsLeft = ands;
  }

  /**
   * Writes the reduction, which the caller undoes, and returns the {@code keep} remaining controls.
   *
   * @param balanced whether the first batch is a tree, or a chain that its neighbours can share
   */
  static int[] reduce(Tape out, int[] controls, int[] ancillas, int keep, boolean balanced) {
    int ands = Math.min(ancillas.length, controls.length - keep);
    boolean enough = ands == controls.length - keep;
    int taken = enough ? controls.length : ands + 1;
    ConditionalTree tree = new ConditionalTree(out, controls.length - keep - ands);
    Deque<Integer> batch = queue(controls, 0, taken);
    for (int i = 0; i < ands; i++) {
      int chain = batch.remove();
      int next = batch.remove();
      // The second control ends up outermost in Clifford+T, where neighbours that share it cancel.
      out.toffoli(next, chain, ancillas[i], Promise.ZERO_BEFORE);
      tree.spent.add(chain);
      tree.spent.add(next);
      if (balanced) {
        batch.addLast(ancillas[i]);
      } else {
        batch.addFirst(ancillas[i]);
      }
    }
    if (!enough) {
      batch.addAll(tree.fold(controls, taken));
    }
    int[] kept = new int[keep];
    for (int i = 0; i < keep; i++) {
      kept[i] = batch.remove();
    }
    return kept;
  }

  /**
   * Writes gates that leave the AND of the controls from {@code assumed} on in the returned qubit,
   * provided that the two or more controls before are 1.
   */
  static int assuming(Tape out, int[] controls, int assumed) {
    ConditionalTree tree = new ConditionalTree(out, controls.length - assumed - 1);
    tree.spent.addAll(queue(controls, 0, assumed));
    return tree.fold(controls, assumed).remove();
  }

  private Deque<Integer> fold(int[] controls, int from) {
    Deque<Integer> rootsAndSpares = new ArrayDeque<>();
    int next = from;
    while (controls.length - next > spent.size() + 1) {
      int size = spent.size();
      rootsAndSpares.push(spent.removeLast());
      rootsAndSpares.push(tree(queue(controls, next, next + size)).remove());
      next += size;
    }
    Deque<Integer> result = tree(queue(controls, next, controls.length));
    while (!rootsAndSpares.isEmpty()) {
      result.addFirst(rootsAndSpares.pop());
      spent.addFirst(rootsAndSpares.pop());
      tree(result);
    }
    return result;
  }

  /** ANDs a batch into the qubits at the head of {@link #spent}, which it then joins. */
  private Deque<Integer> tree(Deque<Integer> batch) {
    for (; batch.size() > 1 && andsLeft > 0; andsLeft--) {
      int first = batch.remove();
      int second = batch.remove();
      int target = spent.remove();
      out.x(target).toffoli(first, second, target);
      spent.add(first);
      spent.add(second);
      batch.add(target);
    }
    return batch;
  }

  private static Deque<Integer> queue(int[] wires, int from, int to) {
    Deque<Integer> queue = new ArrayDeque<>(to - from);
    for (int wire : Arrays.copyOfRange(wires, from, to)) {
      queue.add(wire);
    }
    return queue;
  }
}
