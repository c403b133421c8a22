package dev.qubake.processor.logic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A function read at word level: each node is either a bit of one {@link Sum}, whose carries are
 * hidden, or a gate. Sums are cut to the bits that the outputs need.
 */
public final class LiveSums {
  private final @Nullable Sum[] owners;
  private final int[] uses;
  private final List<Sum> sums = new ArrayList<>();
  private final IdentityHashMap<Sum, Sum> uncut = new IdentityHashMap<>();

  public LiveSums(LogicFunction function) {
    Graph graph = function.graph();
    List<Sum> noted = graph.sums();
    int[] owner = new int[graph.size()];
    int[] position = new int[graph.size()];
    Arrays.fill(owner, -1);
    for (int s = 0; s < noted.size(); s++) {
      int newest = Math.max(graph.inputs(), Graph.node(max(noted.get(s).reads())));
      int[] result = noted.get(s).result();
      for (int i = 0; i < result.length; i++) {
        int node = result[i] == Sum.MISSING ? 0 : Graph.node(result[i]);
        // A bit older than an operand could feed that operand.
        if (node > newest && owner[node] < 0) {
          owner[node] = s;
          position[node] = i;
        }
      }
    }
    uses = new int[graph.size()];
    int[] widths = new int[noted.size()];
    for (int output : function.outputs()) {
      uses[Graph.node(output)]++;
    }
    for (int node = graph.size() - 1; node > graph.inputs(); node--) {
      if (uses[node] > 0 && owner[node] < 0) {
        uses[Graph.node(graph.left(node))]++;
        uses[Graph.node(graph.right(node))]++;
      } else if (uses[node] > 0) {
        widths[owner[node]] =
            widen(noted.get(owner[node]), widths[owner[node]], position[node] + 1);
      }
    }
    @Nullable Sum[] cut = new Sum[noted.size()];
    owners = new Sum[graph.size()];
    for (int node = graph.inputs() + 1; node < graph.size(); node++) {
      if (uses[node] > 0 && owner[node] >= 0) {
        if (cut[owner[node]] == null) {
          Sum sum = noted.get(owner[node]).lowBits(widths[owner[node]]);
          cut[owner[node]] = sum;
          sums.add(sum);
          uncut.put(sum, noted.get(owner[node]));
        }
        owners[node] = cut[owner[node]];
      }
    }
  }

  /** Returns the sums that the outputs need, each after those that it reads. */
  public List<Sum> sums() {
    return sums;
  }

  /** Returns one of {@link #sums} at the width that it was noted with. */
  public Sum uncut(Sum sum) {
    return uncut.getOrDefault(sum, sum);
  }

  /** Returns the sum of which a node is a bit, if any. */
  public @Nullable Sum owner(int node) {
    return owners[node];
  }

  /** Returns how many outputs, live gates and operand bits of live sums read a node. */
  public int uses(int node) {
    return uses[node];
  }

  private int widen(Sum sum, int from, int to) {
    if (from == 0) {
      uses[Graph.node(sum.carryIn())]++;
    }
    for (int[] operand : sum.operands()) {
      for (int i = from; i < to; i++) {
        uses[Graph.node(operand[i])]++;
      }
    }
    return Math.max(from, to);
  }

  private static int max(int[] literals) {
    return Arrays.stream(literals).max().orElse(Graph.FALSE);
  }
}
