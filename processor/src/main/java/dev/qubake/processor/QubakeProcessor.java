package dev.qubake.processor;

import com.google.auto.service.AutoService;
import dev.qubake.processor.model.Tag;
import dev.qubake.processor.read.DeclarationReader;
import dev.qubake.processor.read.Options;
import java.util.LinkedHashSet;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Generates {@code FooCircuits} for each type {@code Foo} whose members ask for circuits. */
@AutoService(Processor.class)
public final class QubakeProcessor extends AbstractProcessor {
  private @Nullable Build build;

  /** The compiler makes the instance. */
  public QubakeProcessor() {}

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of("dev.qubake.annotation.*");
  }

  @Override
  public Set<String> getSupportedOptions() {
    return Options.names();
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  @SuppressWarnings("DoNotClaimAnnotations") // -Xlint:processing warns of unclaimed ones.
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    Diagnostics diagnostics = new Diagnostics(processingEnv.getMessager());
    try {
      if (build == null) {
        build = new Build(processingEnv);
      }
      build.round(annotatedTypes(annotations, round, diagnostics), round);
    } catch (RuntimeException | LinkageError | VirtualMachineError thrown) {
      diagnostics.error(Failures.refusal(thrown));
    }
    return true;
  }

  private static Set<TypeElement> annotatedTypes(
      Set<? extends TypeElement> annotations, RoundEnvironment round, Diagnostics diagnostics) {
    Set<TypeElement> types = new LinkedHashSet<>();
    for (TypeElement annotation : annotations) {
      boolean synthesis = annotation.getSimpleName().contentEquals("Synthesis");
      for (Element element : round.getElementsAnnotatedWith(annotation)) {
        if (element.getKind() != ElementKind.METHOD && !element.getKind().isField()) {
          continue;
        }
        if (DeclarationReader.asksForCircuit(element)) {
          types.add((TypeElement) element.getEnclosingElement());
        } else if (synthesis) {
          diagnostics.warning(
              element,
              Tag.ANNOTATION,
              "@Synthesis alone makes no circuit. Add @Transposition, @Permutation, @Oracle or"
                  + " @PhaseOracle, or remove it.");
        }
      }
    }
    return types;
  }
}
