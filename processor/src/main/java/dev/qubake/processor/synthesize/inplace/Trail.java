package dev.qubake.processor.synthesize.inplace;

import java.util.ArrayList;
import java.util.List;

/** Steps from one end of a circuit towards its middle, and the wires' values between them. */
final class Trail {
  private final List<Step> steps = new ArrayList<>();
  private final List<long[][]> states = new ArrayList<>();
  private final List<Step> temporary = new ArrayList<>();

  Trail(long[][] wires) {
    states.add(wires);
  }

  List<Step> steps() {
    return steps;
  }

  /** Returns the wires before each step, and after the last. */
  List<long[][]> states() {
    return states;
  }

  long[][] wires() {
    return states.get(states.size() - 1);
  }

  void add(Step step) {
    steps.add(step);
    states.add(step.apply(wires()));
  }

  void addTemporary(Step step) {
    add(step);
    temporary.add(step);
  }

  void undoTemporary() {
    while (!temporary.isEmpty()) {
      add(temporary.remove(temporary.size() - 1));
    }
  }

  /** Counts the Toffolis so far, and those that undoing will take. */
  int toffolis() {
    return (int) steps.stream().filter(Step::needsToffoli).count() + temporary.size();
  }
}
