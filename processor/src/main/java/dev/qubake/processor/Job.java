package dev.qubake.processor;

import dev.qubake.processor.emit.GeneratedCircuit;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.read.Declaration;
import dev.qubake.processor.read.Specified;
import dev.qubake.processor.read.constant.ConstantSpecifier;
import dev.qubake.processor.read.method.MethodSpecifier;
import dev.qubake.processor.read.source.Loaded;
import dev.qubake.processor.report.BuildReport;
import dev.qubake.processor.synthesize.Choice;
import dev.qubake.processor.synthesize.Synthesizer;
import dev.qubake.processor.verify.Verifier;
import java.util.ArrayList;
import java.util.List;

/** Takes one declaration to a checked circuit. It never touches the compiler. */
final class Job implements Workers.Task<Job.Outcome> {
  /** What became of a declaration. */
  sealed interface Outcome {}

  record Baked(GeneratedCircuit circuit, Choice choice) implements Outcome {
    BuildReport.Entry reportEntry(String className) {
      List<String> checks = new ArrayList<>(List.of(circuit.check()));
      checks.addAll(circuit.warnings());
      return new BuildReport.Entry(
          className + "." + circuit.accessor(),
          circuit.mapping().replace("`", ""),
          circuit.settings(),
          choice,
          String.join(" ", checks));
    }
  }

  record Refused(Refusal refusal, boolean outOfMemory) implements Outcome {}

  private final Declaration declaration;
  private final List<Loaded.Ready> shared;
  private final Limits limits;
  private volatile String stage = "reading";

  Job(Declaration declaration, List<Loaded.Ready> shared, Limits limits) {
    this.declaration = declaration;
    this.shared = shared;
    this.limits = limits;
  }

  @Override
  public Outcome run() {
    try {
      return bake();
    } catch (Throwable thrown) {
      return new Refused(Failures.refusal(thrown), thrown instanceof OutOfMemoryError);
    }
  }

  @Override
  public boolean needsRoom(Outcome outcome) {
    return outcome instanceof Refused refused && refused.outOfMemory();
  }

  @Override
  public String progress() {
    return stage + " " + declaration.title();
  }

  private Baked bake() {
    stage = "reading";
    Specified specified = specify();
    stage = "synthesizing";
    Choice choice =
        Synthesizer.synthesize(specified.specification(), declaration.settings(), limits);
    stage = "verifying";
    String check = Verifier.verify(specified.specification(), choice, limits);
    return new Baked(
        new GeneratedCircuit(
            declaration.accessor(),
            declaration.title(),
            specified.mapping(),
            choice.circuit(),
            declaration.settings(),
            choice.construction(),
            check,
            specified.warnings()),
        choice);
  }

  private Specified specify() {
    // Jobs share code where a member has two annotations or is another's inverse.
    List<Loaded.Ready> code = new ArrayList<>();
    for (Loaded.Ready each : shared) {
      code.add(each.fresh());
    }
    if (declaration.body() instanceof Declaration.Constant constant) {
      Object value =
          code.isEmpty()
              ? constant.literal()
              : code.get(0).program().constant(code.get(0).member());
      return ConstantSpecifier.specify(declaration.role(), value, constant.qubits(), limits);
    }
    return MethodSpecifier.specify(
        declaration, (Declaration.Method) declaration.body(), code, limits);
  }
}
