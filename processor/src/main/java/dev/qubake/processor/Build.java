package dev.qubake.processor;

import dev.qubake.processor.emit.CircuitsClass;
import dev.qubake.processor.emit.GeneratedCircuit;
import dev.qubake.processor.emit.SourceWriter;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import dev.qubake.processor.read.DeclarationReader;
import dev.qubake.processor.read.Options;
import dev.qubake.processor.read.Owner;
import dev.qubake.processor.read.Problem;
import dev.qubake.processor.read.Reading;
import dev.qubake.processor.read.Reading.Member;
import dev.qubake.processor.read.source.Loaded;
import dev.qubake.processor.read.source.ProgramLoader;
import dev.qubake.processor.report.BuildReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;

/**
 * One compilation: reads each round's types, runs their jobs, and writes or reports the results.
 */
final class Build {
  /** A type to read again. Its element may not outlive the round. */
  private record Postponed(String module, String name) {}

  private final ProcessingEnvironment environment;
  private final Elements elements;
  private final Diagnostics diagnostics;
  private final Options options;
  private final Workers workers;
  private final ProgramLoader loader;
  private final List<Postponed> postponed = new ArrayList<>();
  private final List<BuildReport.Entry> reported = new ArrayList<>();

  Build(ProcessingEnvironment environment) {
    this.environment = environment;
    this.elements = environment.getElementUtils();
    this.diagnostics = new Diagnostics(environment.getMessager());
    this.options = new Options(environment.getOptions(), diagnostics::error);
    // javac holds a Messager's notes back until the round ends, which is too late for progress.
    this.workers = new Workers(options.threads(), options.progressSeconds(), System.err::println);
    this.loader = new ProgramLoader(environment, options.limits(), workers);
  }

  void round(Set<TypeElement> annotated, RoundEnvironment round) {
    loader.addRoots(round.getRootElements());
    Set<TypeElement> types = resumePostponed();
    types.addAll(annotated);
    if (!types.isEmpty()) {
      generate(plan(types, round.processingOver()), round);
    }
    if (round.processingOver()) {
      writeReport();
    }
  }

  private List<Plan> plan(Set<TypeElement> types, boolean lastRound) {
    List<Reading> readings = new DeclarationReader(environment, options.limits()).read(types);
    Set<Element> code = new LinkedHashSet<>();
    for (Reading reading : readings) {
      for (Member member : reading.members()) {
        code.addAll(member.code());
      }
    }
    Map<Element, Loaded> loaded = code.isEmpty() ? Map.of() : loader.load(code);
    List<Plan> plans = new ArrayList<>();
    for (Reading reading : readings) {
      Plan plan = new Plan(reading, loaded, options.limits());
      if (plan.mayMendLater() && !lastRound) {
        postpone(reading.types());
      } else {
        plans.add(plan);
      }
    }
    return plans;
  }

  private void generate(List<Plan> plans, RoundEnvironment round) {
    List<Job> jobs = new ArrayList<>();
    for (Plan plan : plans) {
      jobs.addAll(plan.jobs());
    }
    Iterator<Workers.Timed<Job.Outcome>> outcomes = workers.run(jobs).iterator();
    for (Plan plan : plans) {
      finish(plan, outcomes);
    }
    for (Plan plan : plans) {
      giveUpOnBroken(plan, round);
    }
  }

  private void finish(Plan plan, Iterator<Workers.Timed<Job.Outcome>> outcomes) {
    List<Problem> problems = new ArrayList<>(plan.problems());
    List<Job.Baked> baked = new ArrayList<>();
    for (Element member : plan.members()) {
      Workers.Timed<Job.Outcome> outcome = outcomes.next();
      if (outcome.result() instanceof Job.Baked done) {
        baked.add(done);
        announce(member, done.circuit(), outcome.seconds());
      } else if (outcome.result() instanceof Job.Refused refused) {
        problems.add(new Problem(member, refused.refusal()));
      }
    }
    for (Problem problem : plan.inSourceOrder(problems)) {
      diagnostics.error(problem.element(), problem.refusal());
    }
    if (problems.isEmpty() && plan.compiles()) {
      write(plan.reading(), baked);
    }
  }

  private void announce(Element member, GeneratedCircuit circuit, long seconds) {
    for (String warning : circuit.warnings()) {
      diagnostics.warning(member, Tag.UNPROVEN, warning);
    }
    if (seconds >= options.progressSeconds()) {
      diagnostics.note(circuit.source() + " took " + seconds + " s: " + circuit.circuit().costs());
    }
  }

  private void write(Reading reading, List<Job.Baked> baked) {
    if (baked.isEmpty()) {
      return;
    }
    Owner owner = reading.owner();
    TypeElement type = reading.types().get(0);
    try {
      CircuitsClass generated =
          new CircuitsClass(
              owner.packageName(), owner.className(), owner.title(), options.readableGates());
      if (owner.isPublic()) {
        generated.publish(!moduleName(type).isEmpty());
      }
      if (owner.isKotlin()
          && environment.getElementUtils().getTypeElement(CircuitsClass.NOT_NULL) != null) {
        generated.markResultsNotNull();
      }
      for (Job.Baked each : baked) {
        generated.add(each.circuit());
        if (options.report() != null) {
          reported.add(each.reportEntry(owner.qualifiedClassName()));
        }
      }
      new SourceWriter(environment.getFiler()).write(generated, reading.types());
    } catch (RuntimeException | VirtualMachineError thrown) {
      diagnostics.error(type, Failures.refusal(thrown));
    }
  }

  /**
   * An ordinary compile error is javac's to report. Any error of ours would stop javac before it
   * reads method bodies, so we raise one only where the build has failed already.
   */
  private void giveUpOnBroken(Plan plan, RoundEnvironment round) {
    if (plan.compiles()) {
      return;
    }
    if (diagnostics.failed() || round.errorRaised()) {
      for (Map.Entry<Element, Loaded.Broken> entry : plan.broken().entrySet()) {
        // An earlier error cuts the rounds short, so a missing class may yet have come.
        if (!(entry.getValue().unresolved() && round.errorRaised())) {
          diagnostics.error(entry.getKey(), entry.getValue().refusal());
        }
      }
      return;
    }
    for (Map.Entry<Element, Loaded.Broken> entry : plan.broken().entrySet()) {
      loader.leaveToJavac(entry.getKey(), entry.getValue());
    }
    diagnostics.note(
        ("%s is not generated, because the code of %s does not compile as written. Mend the"
                + " compiler's other errors first. Annotated code can use neither %1$s itself nor"
                + " members that Lombok adds.")
            .formatted(plan.reading().owner().className(), plan.namesOfBroken()));
  }

  private void writeReport() {
    Path folder = options.report();
    if (folder == null || reported.isEmpty()) {
      return;
    }
    try {
      diagnostics.note("the report is " + BuildReport.write(folder, reported).toAbsolutePath());
    } catch (IOException e) {
      diagnostics.error(
          new Refusal(
              Tag.OUTPUT,
              "The report cannot be written to %s: %s. Name a folder that can be written."
                  .formatted(folder, e)));
    }
  }

  private void postpone(List<TypeElement> types) {
    for (TypeElement type : types) {
      postponed.add(new Postponed(moduleName(type), type.getQualifiedName().toString()));
    }
  }

  private Set<TypeElement> resumePostponed() {
    Set<TypeElement> types = new LinkedHashSet<>();
    for (Postponed type : postponed) {
      ModuleElement module = elements.getModuleElement(type.module());
      types.add(
          module == null
              ? elements.getTypeElement(type.name())
              : elements.getTypeElement(module, type.name()));
    }
    postponed.clear();
    return types;
  }

  private String moduleName(TypeElement type) {
    ModuleElement module = elements.getModuleOf(type);
    return module == null || module.isUnnamed() ? "" : module.getQualifiedName().toString();
  }
}
