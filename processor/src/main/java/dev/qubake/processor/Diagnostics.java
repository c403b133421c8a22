package dev.qubake.processor;

import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.annotation.processing.Messager;
import javax.lang.model.element.Element;
import javax.tools.Diagnostic;

/** Tells the user each thing once. Use it on the compiler's thread. */
final class Diagnostics {
  private final Messager messager;
  private final Set<List<Object>> told = new HashSet<>();
  private boolean failed;

  Diagnostics(Messager messager) {
    this.messager = messager;
  }

  boolean failed() {
    return failed;
  }

  void error(Refusal refusal) {
    failed = true;
    messager.printMessage(Diagnostic.Kind.ERROR, refusal.diagnostic());
  }

  void error(Element element, Refusal refusal) {
    failed = true;
    print(Diagnostic.Kind.ERROR, element, refusal.diagnostic());
  }

  void warning(Element element, Tag tag, String message) {
    if (!isSuppressed(element, tag)) {
      print(Diagnostic.Kind.WARNING, element, tag.label() + " " + message);
    }
  }

  private static boolean isSuppressed(Element element, Tag tag) {
    for (Element at = element; at != null; at = at.getEnclosingElement()) {
      SuppressWarnings suppressed = at.getAnnotation(SuppressWarnings.class);
      for (String name : suppressed == null ? new String[0] : suppressed.value()) {
        if (tag.label().equals("[" + name + "]")) {
          return true;
        }
      }
    }
    return false;
  }

  void note(String message) {
    messager.printMessage(Diagnostic.Kind.NOTE, "Qubake: " + message);
  }

  private void print(Diagnostic.Kind kind, Element element, String message) {
    if (told.add(List.of(element, message))) {
      messager.printMessage(kind, message, element);
    }
  }
}
