package dev.qubake.processor.synthesize.graph;

import dev.qubake.processor.logic.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Splits a cone in two, as in Bennett's pebble game: store the few values that cross a cut, finish
 * from them, and erase them by running the first part again.
 */
final class Checkpoints {
  private final Cone cone;

  // By node. One that depends on no AND is never stored, since CNOTs recompute it.
  private final int[] position;
  private final int[] lastUse;

  // By position, for the cut just after it.
  private final int[] width;
  private final int[] andsBefore;

  private Checkpoints(Cone cone, int[] order) {
    this.cone = cone;
    position = new int[cone.size()];
    lastUse = new int[cone.size()];
    Arrays.fill(position, -1);
    andsBefore = new int[order.length];
    boolean[] nonlinear = new boolean[cone.size()];
    int ands = 0;
    for (int at = 0; at < order.length; at++) {
      int gate = order[at];
      position[gate] = at;
      ands += cone.isAnd(gate) ? 1 : 0;
      andsBefore[at] = ands;
      nonlinear[gate] = cone.isAnd(gate);
      for (int operand : new int[] {Graph.node(cone.left(gate)), Graph.node(cone.right(gate))}) {
        if (nonlinear[operand]) {
          nonlinear[gate] = true;
          lastUse[operand] = at;
        }
      }
    }
    width = new int[order.length];
    for (int gate : order) {
      if (lastUse[gate] > 0) {
        width[position[gate]]++;
        width[lastUse[gate]]--;
      }
    }
    for (int at = 1; at < width.length; at++) {
      width[at] += width[at - 1];
    }
  }

  /** Uses the program's order or a depth-first one, whichever keeps fewer values alive. */
  static Checkpoints of(Cone cone) {
    Checkpoints written =
        new Checkpoints(cone, IntStream.range(cone.firstGate(), cone.size()).toArray());
    Checkpoints deep = new Checkpoints(cone, depthFirst(cone));
    return deep.area() < written.area() ? deep : written;
  }

  /** Returns the cuts worth trying with so many free ancillas, most promising first. */
  int[] cuts(int free) {
    int ands = cone.ands();
    int middle = narrowest(ands / 3, ands - ands / 3, ands / 2);
    int last = narrowest(ands / 8, ands, ands);
    return IntStream.of(middle < 0 ? middle : planned(free, width[middle]), middle, last)
        .filter(cut -> cut >= 0 && width[cut] <= free)
        .distinct()
        .toArray();
  }

  /** Toggles the cone's targets, handing each of the two parts to the toggler. */
  void toggle(int cut, Workspace workspace, Toggler toggler) {
    List<Target> early = new ArrayList<>();
    List<Target> late = new ArrayList<>();
    for (int i = 0; i < cone.targets().size(); i++) {
      (position[Graph.node(cone.root(i))] <= cut ? early : late).add(cone.targets().get(i));
    }
    Workspace.Mark start = workspace.mark();
    List<Target> stored = new ArrayList<>();
    for (int gate = cone.firstGate(); gate < cone.size(); gate++) {
      if (position[gate] <= cut && cut < lastUse[gate]) {
        stored.add(new Target(2 * cone.node(gate), workspace.allocate()));
      }
    }
    List<Target> first = new ArrayList<>(stored);
    first.addAll(early);
    toggler.toggleGates(first);
    int end = workspace.tape().size();
    stored.forEach(value -> workspace.hold(value.literal(), value.qubit()));
    toggler.toggleGates(late);
    workspace.undo(start, end, early);
  }

  /**
   * Plans as if every cut had one width. Let reach(r, f) be the ANDs that f ancillas can compute if
   * none is doubled more than r times: reach(r, f) = reach(r - 1, f - width) + reach(r, f - width).
   */
  private int planned(int free, int cutWidth) {
    int step = Math.max(1, cutWidth);
    int ands = cone.ands();
    int levels = Math.min(free / step, ands);
    long[] reach = new long[levels + 1];
    Arrays.setAll(reach, level -> free - (long) level * step + 1);
    for (int doublings = 1; doublings <= levels; doublings++) {
      long[] next = reach.clone();
      for (int level = levels - 1; level >= 0; level--) {
        next[level] = Math.min(ands, Math.max(reach[level], reach[level + 1] + next[level + 1]));
      }
      if (next[0] >= ands) {
        int most = (int) Math.min(ands, reach[1]);
        // The first part is paid for twice, so it takes no more than the second leaves over.
        int least = ands - most;
        return least + step <= most
            ? narrowest(least, least + step, least)
            : narrowest(most - Math.min(most / 2, 2 * step), most, most);
      }
      reach = next;
    }
    return -1;
  }

  /** Returns the narrowest cut after so many ANDs, with some on either side; or -1. */
  private int narrowest(int fewest, int most, int preferred) {
    int best = -1;
    for (int cut = 0; cut < width.length; cut++) {
      int ands = andsBefore[cut];
      if (ands >= Math.max(1, fewest)
          && ands <= Math.min(cone.ands() - 1, most)
          && (best < 0
              || width[cut] < width[best]
              || (width[cut] == width[best]
                  && Math.abs(ands - preferred) <= Math.abs(andsBefore[best] - preferred)))) {
        best = cut;
      }
    }
    return best;
  }

  private long area() {
    return Arrays.stream(width).asLongStream().sum();
  }

  /** Orders the gates depth first, taking the deeper operand first. */
  private static int[] depthFirst(Cone cone) {
    int[] depth = new int[cone.size()];
    for (int gate = cone.firstGate(); gate < cone.size(); gate++) {
      depth[gate] =
          1 + Math.max(depth[Graph.node(cone.left(gate))], depth[Graph.node(cone.right(gate))]);
    }
    boolean[] done = new boolean[cone.size()];
    Arrays.fill(done, 0, cone.firstGate(), true);
    int[] order = new int[cone.size() - cone.firstGate()];
    int[] stack = new int[cone.size()];
    int count = 0;
    for (int target = 0; target < cone.targets().size(); target++) {
      stack[0] = Graph.node(cone.root(target));
      for (int top = done[stack[0]] ? -1 : 0; top >= 0; ) {
        int left = Graph.node(cone.left(stack[top]));
        int right = Graph.node(cone.right(stack[top]));
        if (done[left] && done[right]) {
          done[stack[top]] = true;
          order[count++] = stack[top--];
        } else {
          stack[++top] = done[right] || (!done[left] && depth[left] >= depth[right]) ? left : right;
        }
      }
    }
    return order;
  }
}
