package dev.qubake.processor.read;

import dev.qubake.construct.Cost;
import dev.qubake.construct.GateSet;
import dev.qubake.construct.Settings;
import dev.qubake.construct.Strategy;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import java.util.function.Consumer;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** Resolves {@code @Synthesis}: for each of its elements, the nearest written value wins. */
final class SynthesisReader {
  private SynthesisReader() {}

  /** A bad value is reported where it is written, and then passed over. */
  static Settings read(Element element, Consumer<Problem> problems) {
    Settings settings =
        element.getKind() == ElementKind.PACKAGE || element.getEnclosingElement() == null
            ? Settings.DEFAULT
            : read(element.getEnclosingElement(), problems);
    Annotation synthesis = Annotation.on(element, "Synthesis");
    if (synthesis == null) {
      return settings;
    }
    Strategy strategy = synthesis.constant("strategy", Strategy.class);
    GateSet gates = synthesis.constant("gates", GateSet.class);
    Cost minimize = synthesis.constant("minimize", Cost.class);
    Integer ancillas = cap(element, synthesis, "ancillas", problems);
    Integer borrowed = cap(element, synthesis, "borrowed", problems);
    settings = strategy == null ? settings : settings.withStrategy(strategy);
    settings = gates == null ? settings : settings.withGates(gates);
    settings = minimize == null ? settings : settings.withMinimize(minimize);
    settings = ancillas == null ? settings : settings.withAncillas(ancillas);
    return borrowed == null ? settings : settings.withBorrowed(borrowed);
  }

  private static @Nullable Integer cap(
      Element element, Annotation synthesis, String name, Consumer<Problem> problems) {
    Integer cap = synthesis.integer(name);
    if (cap == null || cap >= 0) {
      return cap;
    }
    String message = "@Synthesis(%s = %s) is negative. Use 0 or more.".formatted(name, cap);
    problems.accept(new Problem(element, new Refusal(Tag.ANNOTATION, message)));
    return null;
  }
}
