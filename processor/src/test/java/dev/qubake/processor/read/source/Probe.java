package dev.qubake.processor.read.source;

import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.Port;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Signature;
import dev.qubake.processor.model.TruthTable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/**
 * A processor that tabulates every method named {@code f} on 0 to 15. After its first round it
 * generates {@code late.Generated}, which stands for the circuits or another processor's class.
 */
final class Probe extends AbstractProcessor {
  private static final Signature SIGNATURE =
      new Signature(
          List.of(new Port("x", 'I', 4, false, Port.SCALAR)),
          new Port("result", 'I', 32, true, Port.SCALAR));

  /** The values, or else the refusal, of the method in each class, and the round that gave it. */
  record Outcome(List<Integer> values, String refusal, int round) {}

  final Map<String, Outcome> outcomes = new TreeMap<>();
  private final UnaryOperator<ProcessingEnvironment> wrapper;
  private final List<String> waiting = new ArrayList<>();
  private ProgramLoader loader;
  private int round;

  Probe(UnaryOperator<ProcessingEnvironment> wrapper) {
    this.wrapper = wrapper;
  }

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of("*");
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latest();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment environment) {
    if (round++ == 0) {
      loader = new ProgramLoader(wrapper.apply(processingEnv), Limits.DEFAULT);
    }
    loader.addRoots(environment.getRootElements());
    List<Element> members = new ArrayList<>();
    collect(environment.getRootElements(), members);
    collect(
        waiting.stream().map(processingEnv.getElementUtils()::getTypeElement).toList(), members);
    waiting.clear();
    loader.load(members).forEach((member, loaded) -> record(member, loaded, environment));
    if (round == 1) {
      generate();
    }
    return false;
  }

  private static void collect(Collection<? extends Element> elements, List<Element> members) {
    for (TypeElement type : ElementFilter.typesIn(elements)) {
      type.getEnclosedElements().stream()
          .filter(e -> e.getKind() == ElementKind.METHOD && e.getSimpleName().contentEquals("f"))
          .forEach(members::add);
      collect(type.getEnclosedElements(), members);
    }
  }

  private void record(Element member, Loaded loaded, RoundEnvironment environment) {
    TypeElement type = (TypeElement) member.getEnclosingElement();
    String name = processingEnv.getElementUtils().getBinaryName(type).toString();
    try {
      if (loaded instanceof Loaded.Ready ready) {
        TruthTable table = ready.program().tabulate(ready.member(), SIGNATURE);
        List<Integer> values = IntStream.range(0, 16).mapToObj(x -> (int) table.word(x)).toList();
        outcomes.put(name, new Outcome(values, "", round));
      } else if (loaded instanceof Loaded.Broken broken) {
        if (broken.unresolved() && !environment.processingOver()) {
          waiting.add(type.getQualifiedName().toString());
        } else {
          loader.leaveToJavac(member, broken);
        }
        throw broken.refusal();
      } else {
        throw ((Loaded.Refused) loaded).refusal();
      }
    } catch (Refusal refusal) {
      outcomes.put(name, new Outcome(List.of(), refusal.diagnostic(), round));
    }
  }

  private void generate() {
    try (Writer out = processingEnv.getFiler().createSourceFile("late.Generated").openWriter()) {
      out.write("package late; public class Generated { public static int value() { return 7; } }");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
