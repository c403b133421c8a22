package dev.qubake.processor.logic.rewrite;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.LiveSums;
import dev.qubake.processor.logic.LogicFunction;
import dev.qubake.processor.logic.Sum;
import dev.qubake.processor.logic.Words;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds each chain of additions and subtractions as one sum of many words. Its constants then
 * fold into one, and narrow terms, as in a loop that counts, share their carries.
 */
final class SumMerging {
  private final Graph old;
  private final LiveSums sums;
  private final Copy copy;
  private final IdentityHashMap<Sum, BigInteger> greatest = new IdentityHashMap<>();
  private final BiFunction<Words, List<int[]>, int[]> adder;

  private SumMerging(LogicFunction function, BiFunction<Words, List<int[]>, int[]> adder) {
    this.old = function.graph();
    this.sums = new LiveSums(function);
    this.copy = new Copy(function);
    this.adder = adder;
  }

  /** Uses the given adder for chains; also for lone sums if {@code all}. */
  static LogicFunction run(
      LogicFunction function, BiFunction<Words, List<int[]>, int[]> adder, boolean all) {
    SumMerging pass = new SumMerging(function, adder);
    pass.rebuild(all);
    Arrays.stream(function.outputs()).forEach(pass::image);
    return pass.copy.function();
  }

  private void rebuild(boolean all) {
    Set<Sum> merged = Collections.newSetFromMap(new IdentityHashMap<>());
    Set<Sum> chains = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Sum sum : sums.sums()) {
      greatest.put(sum, greatest(sum));
      for (int[] word : hasRepeatedSigns(sum) ? List.<int[]>of() : sum.operands()) {
        Sum inner = source(word, sum);
        if (inner != null) {
          merged.add(inner);
          chains.add(sum);
        }
      }
    }
    for (int node = old.inputs() + 1; node < old.size(); node++) {
      Sum sum = sums.owner(node);
      if (sum == null && sums.uses(node) > 0) {
        image(2 * node);
      } else if (sum != null && merged.add(sum)) {
        if (all || chains.contains(sum)) {
          rebuildChain(sum);
        } else {
          Arrays.stream(sum.reads()).forEach(this::image);
          copyGates(Arrays.stream(sum.result()).filter(bit -> isBitOf(bit, sum)));
          copy.graph().note(sum.map(copy::get));
        }
      }
    }
  }

  private void rebuildChain(Sum root) {
    int width = root.width();
    List<int[]> rows = new ArrayList<>();
    BigInteger constant = BigInteger.ZERO;
    Deque<Sum> pending = new ArrayDeque<>(List.of(root));
    Deque<Boolean> negations = new ArrayDeque<>(List.of(false));
    while (!pending.isEmpty()) {
      Sum sum = sums.uncut(pending.pop()).lowBits(width);
      boolean negated = negations.pop();
      List<int[]> words = new ArrayList<>(sum.operands());
      words.add(Words.zeroExtend(new int[] {sum.carryIn()}, width));
      for (int[] word : words) {
        Sum inner = source(word, sum);
        // ~x is -x - 1.
        BigInteger fixed = BigInteger.ZERO;
        if (inner != null) {
          boolean complemented = word[0] != inner.result()[0];
          pending.push(inner);
          negations.push(negated ^ complemented);
          fixed = complemented ? BigInteger.ONE.negate() : fixed;
        } else if (Words.isConstant(word)) {
          fixed = Words.value(word);
        } else {
          rows.add(Arrays.stream(negated ? Words.not(word) : word).map(this::image).toArray());
          fixed = negated ? BigInteger.ONE.negate() : fixed;
        }
        constant = negated ? constant.subtract(fixed) : constant.add(fixed);
      }
    }
    rows.add(Words.constant(constant, width));
    int[] result = adder.apply(new Words(copy.graph()), rows);
    for (int i = 0; i < width; i++) {
      if (root.result()[i] != Sum.MISSING && !copy.has(root.result()[i])) {
        copy.put(root.result()[i], result[i]);
      }
    }
  }

  /** Returns the sum whose result, or its complement, is an operand that nothing else needs. */
  private @Nullable Sum source(int[] word, Sum reader) {
    Sum inner = sumEqualTo(word);
    if (inner == null || inner.width() > word.length || hasRepeatedSigns(inner)) {
      return null;
    }
    for (int i = 0; i < inner.width(); i++) {
      int bit = inner.result()[i];
      boolean passesThrough = Graph.node(reader.result()[i]) == Graph.node(bit);
      if (isBitOf(bit, inner) && sums.uses(Graph.node(bit)) > 1 && !passesThrough) {
        return null;
      }
    }
    return inner;
  }

  /** Returns the sum that a word or its complement equals, if its top bits are dropped or not. */
  private @Nullable Sum sumEqualTo(int[] word) {
    int top = word.length - 1;
    while (top > 0 && Graph.isConstant(word[top])) {
      top--;
    }
    Sum sum = sums.owner(Graph.node(word[top]));
    if (sum == null || sums.uncut(sum).width() < word.length) {
      return null;
    }
    int[] result = sums.uncut(sum).result();
    int complement = (word[0] ^ result[0]) & 1;
    BigInteger most = greatest.get(sum);
    for (int i = 0; i < word.length; i++) {
      boolean isZero = word[i] == complement && most != null && i >= most.bitLength();
      if (result[i] == Sum.MISSING || (word[i] != (result[i] ^ complement) && !isZero)) {
        return null;
      }
    }
    return sum;
  }

  /** Returns a bound on a sum before it wraps. Those that it reads must have theirs. */
  private BigInteger greatest(Sum sum) {
    BigInteger most = Words.greatest(new int[] {sum.carryIn()});
    for (int[] word : sums.uncut(sum).operands()) {
      Sum inner = sumEqualTo(word);
      BigInteger bound = Words.greatest(word);
      boolean isPlain = inner != null && inner.result()[0] == word[0];
      most = most.add(isPlain ? bound.min(greatest.getOrDefault(inner, bound)) : bound);
    }
    return most;
  }

  /** Only the two-word adder gets sign bits for free. */
  private static boolean hasRepeatedSigns(Sum sum) {
    return sum.operands().stream()
        .anyMatch(
            word -> !Graph.isConstant(Words.sign(word)) && Words.signedWidth(word) < word.length);
  }

  private boolean isBitOf(int literal, Sum sum) {
    return literal != Sum.MISSING && sum.equals(sums.owner(Graph.node(literal)));
  }

  private int image(int literal) {
    if (!copy.has(literal)) {
      copyGates(IntStream.of(literal));
    }
    return copy.get(literal);
  }

  /**
   * Copies the gates under some literals as they are, and in their order, which keeps XORs short.
   */
  private void copyGates(IntStream literals) {
    NavigableSet<Integer> missing = new TreeSet<>();
    Deque<Integer> pending = new ArrayDeque<>(literals.boxed().toList());
    while (!pending.isEmpty()) {
      int literal = pending.pop();
      if (!copy.has(literal) && missing.add(Graph.node(literal))) {
        pending.push(old.left(Graph.node(literal)));
        pending.push(old.right(Graph.node(literal)));
      }
    }
    for (int node : missing) {
      int left = copy.get(old.left(node));
      int right = copy.get(old.right(node));
      Graph graph = copy.graph();
      copy.put(2 * node, old.isAnd(node) ? graph.and(left, right) : graph.xor(left, right));
    }
  }
}
