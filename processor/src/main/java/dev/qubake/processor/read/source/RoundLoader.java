package dev.qubake.processor.read.source;

import dev.qubake.processor.bytecode.Program;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.MemberRef;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.read.source.slice.Slice;
import dev.qubake.processor.read.source.slice.Slicer;
import dev.qubake.processor.read.source.slice.Writers;
import dev.qubake.processor.read.source.syntax.Part;
import dev.qubake.processor.read.source.syntax.Resolver;
import dev.qubake.processor.read.source.syntax.SourceFile;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;

/** Takes one round's members from elements through slices to programs. */
final class RoundLoader {
  private final Collection<? extends Element> members;
  private final Sources sources;
  private final Descriptors descriptors;
  private final ClassPath classPath;
  private final KotlinMembers kotlin;
  private final Resolver resolver;
  private final Writers writers;

  RoundLoader(
      ProcessingEnvironment environment,
      Executor compilerThread,
      Sources sources,
      Collection<? extends Element> members) {
    this.members = members;
    this.sources = sources;
    this.descriptors = new Descriptors(environment.getElementUtils(), environment.getTypeUtils());
    String module =
        Sources.root(Sources.topLevel(members.iterator().next()), environment.getElementUtils())
            .module();
    boolean kapt = members.stream().anyMatch(member -> Sources.isKotlin(Sources.topLevel(member)));
    this.classPath = new ClassPath(environment, compilerThread, sources, module, kapt);
    this.kotlin = new KotlinMembers(sources, classPath, module);
    this.resolver = new Resolver(sources);
    this.writers = new Writers(sources, resolver);
  }

  Map<Element, Loaded> load(InnerCompiler compiler, Limits limits) {
    Map<Element, Slice> slices = new LinkedHashMap<>();
    Map<Element, Loaded> refused = new LinkedHashMap<>();
    for (Element member : members) {
      try {
        slices.put(member, Slicer.slice(roots(member), resolver, writers));
      } catch (Refusal refusal) {
        refused.put(member, new Loaded.Refused(refusal));
      }
    }
    SliceBuild build = new SliceBuild(slices.values(), compiler, classPath);
    Map<Element, Loaded> outcomes = new LinkedHashMap<>();
    for (Element member : members) {
      Slice slice = slices.get(member);
      Loaded outcome = slice == null ? refused.get(member) : build.errorIn(slice);
      if (outcome == null && slice != null) {
        Program program = new Program(new MemberClasses(slice, build.classes(), classPath), limits);
        outcome = new Loaded.Ready(program, descriptors.of(member));
      }
      outcomes.put(member, outcome);
    }
    return outcomes;
  }

  private Collection<Part> roots(Element member) {
    MemberRef ref = descriptors.of(member);
    SourceFile file = sources.sourceOf(Sources.topLevel(member));
    if (file == null) {
      if (Sources.isKotlin(Sources.topLevel(member))) {
        kotlin.requireCompiled(ref, KotlinMembers.isAnnotated(member));
      }
      return kotlin.javaParts(ref);
    }
    List<Part> named =
        sources.parse(file).classes().stream()
            .filter(type -> type.internalName().equals(ref.owner()))
            .flatMap(type -> type.parts(ref.name()).stream())
            .toList();
    return named.stream()
        .filter(
            part ->
                member instanceof ExecutableElement method
                    ? part.accepts(method.getParameters().size())
                    : part.isVariable())
        .toList();
  }
}
