package dev.qubake.processor.read.source;

import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;

/** Gets the code of annotated members. One loader serves all rounds of a compilation. */
public final class ProgramLoader {
  private final ProcessingEnvironment environment;
  private final boolean isJavac;
  private final Limits limits;
  private final Executor compilerThread;
  private final List<Sources.Root> roots = new ArrayList<>();

  /** Makes a loader for programs that run while nothing else uses the environment. */
  public ProgramLoader(ProcessingEnvironment environment, Limits limits) {
    this(environment, limits, Runnable::run);
  }

  /**
   * Makes a loader.
   *
   * @param compilerThread runs the look-ups that programs make from other threads
   */
  public ProgramLoader(ProcessingEnvironment environment, Limits limits, Executor compilerThread) {
    ProcessingEnvironment javac = Environments.unwrap(environment);
    this.environment = javac == null ? environment : javac;
    this.isJavac = javac != null;
    this.limits = limits;
    this.compilerThread = compilerThread;
  }

  /** Notes a round's root elements. Call it in every round, before {@link #load}. */
  public void addRoots(Collection<? extends Element> elements) {
    for (Element element : elements) {
      if (element instanceof TypeElement type) {
        roots.add(Sources.root(type, environment.getElementUtils()));
      }
    }
  }

  /**
   * Loads fields and methods with one compilation, and returns their outcomes in order. The
   * programs may be used until the round ends.
   */
  public Map<Element, Loaded> load(Collection<? extends Element> members) {
    Map<Element, Loaded> outcomes = new LinkedHashMap<>();
    if (members.isEmpty()) {
      return outcomes;
    }
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    if (javac == null) {
      Refusal refusal =
          new Refusal(
              Tag.NO_CODE,
              "Reading code takes the JDK's compiler, which this Java runtime lacks. Run the build on a JDK.");
      members.forEach(member -> outcomes.put(member, new Loaded.Refused(refusal)));
      return outcomes;
    }
    try (InnerCompiler compiler = new InnerCompiler(javac, environment)) {
      Sources sources = new Sources(environment, isJavac, new LinkedHashSet<>(roots), compiler);
      outcomes.putAll(
          new RoundLoader(environment, compilerThread, sources, members).load(compiler, limits));
    }
    return outcomes;
  }

  /** Gives up on a member in silence, but fails the build if javac then accepts its code. */
  public void leaveToJavac(Element member, Loaded.Broken broken) {
    if (!isJavac) {
      environment
          .getMessager()
          .printMessage(Diagnostic.Kind.ERROR, broken.refusal().diagnostic(), member);
      return;
    }
    // A class that javac only reads from the source path may never be generated.
    boolean compiled =
        roots.stream().anyMatch(root -> root.qualifiedName().equals(broken.topLevelClass()));
    String watched =
        compiled ? broken.topLevelClass() : Sources.topLevel(member).getQualifiedName().toString();
    LateError.arm(environment, member, watched, broken);
  }
}
