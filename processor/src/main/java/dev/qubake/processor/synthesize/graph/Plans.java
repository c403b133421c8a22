package dev.qubake.processor.synthesize.graph;

import dev.qubake.processor.logic.LiveSums;
import dev.qubake.processor.logic.LogicFunction;
import dev.qubake.processor.spec.Kind;
import dev.qubake.processor.synthesize.graph.Overwriting.Storing;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Whole circuits, as actions that fill an empty workspace or throw {@link DoesNotFit}. */
final class Plans {
  private Plans() {}

  static Consumer<Workspace> oracle(Kind kind, LogicFunction function, Style style) {
    LiveSums sums = new LiveSums(function);
    int inputs = function.graph().inputs();
    return workspace ->
        begin(workspace, function, sums, 0, style)
            .toggle(
                kind == Kind.PHASE_ORACLE
                    ? List.of(new Target(function.outputs()[0], Target.PHASE))
                    : targets(function, inputs));
  }

  static Consumer<Workspace> affineOracle(LogicFunction function) {
    LiveSums sums = new LiveSums(function);
    return workspace -> {
      Toggler toggler = begin(workspace, function, sums, 0, Style.LEAN);
      Cone cone = toggler.cone(targets(function, function.graph().inputs()));
      new AffineCone(workspace, cone).toggle();
    };
  }

  /** Computes the image beside the input, erases the input with the inverse, and moves it over. */
  static Consumer<Workspace> withInverse(
      LogicFunction forward, LogicFunction inverse, Style style) {
    LiveSums forwardSums = new LiveSums(forward);
    LiveSums inverseSums = new LiveSums(inverse);
    int width = forward.graph().inputs();
    return workspace -> {
      int image = workspace.allocate();
      for (int i = 1; i < width; i++) {
        workspace.allocate();
      }
      begin(workspace, forward, forwardSums, 0, style).toggle(targets(forward, image));
      begin(workspace, inverse, inverseSums, image, style).toggle(targets(inverse, 0));
      for (int i = 0; i < width; i++) {
        workspace.flip(i, image + i);
        workspace.flip(image + i, i);
      }
    };
  }

  /** Overwrites step by step, by words or by bits, until what is left is an affine permutation. */
  static Consumer<Workspace> inPlace(LogicFunction function, boolean byWords, Style style) {
    LiveSums sums = new LiveSums(function);
    List<Target> targets = targets(function, 0);
    return workspace -> {
      Toggler toggler = begin(workspace, function, sums, 0, style);
      Runnable steps =
          () ->
              new Overwriting(toggler, byWords ? sums : null, targets, Storing.NEVER)
                  .runUntil(left -> false);
      if (!toggler.attemptBounded(steps)) {
        throw new DoesNotFit();
      }
      new AffineCone(workspace, toggler.cone(targets)).overwrite();
    };
  }

  /** Overwrites by elimination alone. */
  static Consumer<Workspace> affineInPlace(LogicFunction function) {
    LiveSums sums = new LiveSums(function);
    return workspace -> {
      Toggler toggler = begin(workspace, function, sums, 0, Style.LEAN);
      new AffineCone(workspace, toggler.cone(targets(function, 0))).overwrite();
    };
  }

  private static Toggler begin(
      Workspace workspace, LogicFunction function, LiveSums sums, int firstInput, Style style) {
    workspace.begin(function.graph(), firstInput);
    return new Toggler(function, sums, workspace, style);
  }

  private static List<Target> targets(LogicFunction function, int firstQubit) {
    int[] outputs = function.outputs();
    return IntStream.range(0, outputs.length)
        .mapToObj(i -> new Target(outputs[i], firstQubit + i))
        .toList();
  }
}
