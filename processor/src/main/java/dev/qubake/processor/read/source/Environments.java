package dev.qubake.processor.read.source;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import javax.annotation.processing.ProcessingEnvironment;
import org.jspecify.annotations.Nullable;

/** Finds javac's own environment inside the wrappers of Gradle, IntelliJ and others, which nest. */
public final class Environments {
  private static final String JAVAC = "com.sun.tools.javac.processing.JavacProcessingEnvironment";
  private static final int DEEPEST_NESTING = 16;

  private Environments() {}

  /**
   * Returns the environment that {@code Trees.instance} accepts, or null under another compiler.
   */
  public static @Nullable ProcessingEnvironment unwrap(ProcessingEnvironment environment) {
    return search(environment, DEEPEST_NESTING);
  }

  private static @Nullable ProcessingEnvironment search(Object wrapper, int depth) {
    if (wrapper.getClass().getName().equals(JAVAC)) {
      return (ProcessingEnvironment) wrapper;
    }
    for (Object inner : depth == 0 ? List.of() : wrapped(wrapper)) {
      ProcessingEnvironment found = search(inner, depth - 1);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /**
   * Returns what a wrapper may delegate to. Gradle's has it in a field. IntelliJ's is a proxy,
   * whose handler has it in a field.
   */
  private static List<Object> wrapped(Object wrapper) {
    if (Proxy.isProxyClass(wrapper.getClass())) {
      return List.of(Proxy.getInvocationHandler(wrapper));
    }
    List<Object> inner = new ArrayList<>();
    for (Class<?> type = wrapper.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
          Object value = read(field, wrapper);
          boolean handlersWrapper =
              !(wrapper instanceof ProcessingEnvironment) && field.getName().endsWith("wrapper");
          if (value != null && (value instanceof ProcessingEnvironment || handlersWrapper)) {
            inner.add(value);
          }
        }
      }
    }
    return inner;
  }

  private static @Nullable Object read(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      return null;
    }
  }
}
