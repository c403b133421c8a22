package dev.qubake.processor.read;

import java.util.Map;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** One use of an annotation. Unlike a reflective proxy, it tells written values from defaults. */
final class Annotation {
  static final String PACKAGE = "dev.qubake.annotation.";

  private final AnnotationMirror mirror;

  private Annotation(AnnotationMirror mirror) {
    this.mirror = mirror;
  }

  /** Finds one of our annotations by its simple name. */
  static @Nullable Annotation on(Element element, String simpleName) {
    return named(element, PACKAGE + simpleName);
  }

  static @Nullable Annotation named(Element element, String qualifiedName) {
    for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
      if (mirror.getAnnotationType().asElement() instanceof TypeElement type
          && type.getQualifiedName().contentEquals(qualifiedName)) {
        return new Annotation(mirror);
      }
    }
    return null;
  }

  /** Returns the value of an element that has no default. */
  int requiredInteger(String name) {
    Integer value = integer(name);
    if (value == null) {
      throw unresolved(name);
    }
    return value;
  }

  @Nullable Integer integer(String name) {
    return written(name, Integer.class);
  }

  @Nullable String string(String name) {
    String value = written(name, String.class);
    // javac stands this text in for a value that it could not resolve.
    if ("<error>".equals(value)) {
      throw unresolved(name);
    }
    return value;
  }

  <E extends Enum<E>> @Nullable E constant(String name, Class<E> type) {
    VariableElement value = written(name, VariableElement.class);
    return value == null ? null : Enum.valueOf(type, value.getSimpleName().toString());
  }

  private <T> @Nullable T written(String name, Class<T> type) {
    for (Map.Entry<? extends ExecutableElement, ? extends AnnotationValue> entry :
        mirror.getElementValues().entrySet()) {
      if (entry.getKey().getSimpleName().contentEquals(name)) {
        Object value = entry.getValue().getValue();
        if (!type.isInstance(value)) {
          throw unresolved(name);
        }
        return type.cast(value);
      }
    }
    return null;
  }

  private Unresolved unresolved(String name) {
    return new Unresolved(
        "'%s' in @%s".formatted(name, mirror.getAnnotationType().asElement().getSimpleName()));
  }
}
