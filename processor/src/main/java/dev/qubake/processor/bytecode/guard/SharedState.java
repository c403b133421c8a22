package dev.qubake.processor.bytecode.guard;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.Buffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The objects that initialised classes hold in static fields. Stores are checked against them, and
 * fingerprints catch what the JDK changes out of sight, such as through {@code Arrays.asList}.
 */
final class SharedState {
  private record Print(Object object, String field, int value) {}

  private final Guard guard;
  private final IdentityHashMap<Object, String> fields = new IdentityHashMap<>();
  private final List<Print> prints = new ArrayList<>();

  SharedState(Guard guard) {
    this.guard = guard;
  }

  /** Returns the static field that an object is reached from, or null. */
  @Nullable String fieldOf(@Nullable Object object) {
    return fields.isEmpty() ? null : fields.get(object);
  }

  void add(@Nullable Object root, String field) {
    Deque<Object> pending = new ArrayDeque<>();
    offer(root, field, pending);
    while (!pending.isEmpty()) {
      Object object = pending.pop();
      for (Object part : contents(object)) {
        guard.step(1);
        offer(part, field, pending);
      }
      for (Object part : fieldValues(object)) {
        offer(part, field, pending);
      }
      if (!World.defined(object)) {
        prints.add(new Print(object, field, fingerprint(object)));
      }
    }
  }

  private void offer(@Nullable Object object, String field, Deque<Object> pending) {
    if (object != null && !isValue(object) && fields.putIfAbsent(object, field) == null) {
      pending.push(object);
    }
  }

  /** Returns the static field whose contents have changed since they were shared, or null. */
  @Nullable String changedField() {
    for (Print print : List.copyOf(prints)) {
      if (fingerprint(print.object()) != print.value()) {
        return print.field();
      }
    }
    return null;
  }

  private static boolean isValue(Object object) {
    return object instanceof String
        || object instanceof Boolean
        || object instanceof Character
        || object instanceof Class
        || (object instanceof Number
            && !World.defined(object)
            && !object.getClass().getPackageName().endsWith(".atomic"));
  }

  /** Returns what an array or one of the JDK's containers holds. */
  static Iterable<?> contents(Object object) {
    if (World.defined(object)) {
      return List.of();
    }
    if (object instanceof Object[] array) {
      return Arrays.asList(array);
    }
    if (object instanceof Map<?, ?> map) {
      List<Object> parts = new ArrayList<>(map.keySet());
      parts.addAll(map.values());
      return parts;
    }
    if (object instanceof Map.Entry<?, ?> entry) {
      return Arrays.asList(entry.getKey(), entry.getValue());
    }
    if (object instanceof Optional<?> optional) {
      return optional.stream().toList();
    }
    return object instanceof Collection<?> collection ? collection : List.of();
  }

  /** Returns the references in the fields that the world's own classes give an object. */
  static List<@Nullable Object> fieldValues(Object object) {
    List<@Nullable Object> values = new ArrayList<>();
    for (Class<?> type = object.getClass(); World.defined(type); type = type.getSuperclass()) {
      try {
        for (Field field : type.getDeclaredFields()) {
          if (!Modifier.isStatic(field.getModifiers()) && !field.getType().isPrimitive()) {
            field.setAccessible(true);
            values.add(field.get(object));
          }
        }
      } catch (IllegalAccessException e) {
        throw new LinkageError("The world's classes are open", e);
      }
    }
    return values;
  }

  private static int fingerprint(Object object) {
    if (object.getClass().isArray() && !(object instanceof Object[])) {
      return Arrays.deepHashCode(new Object[] {object});
    }
    if (object instanceof BitSet || object instanceof Buffer) {
      return object.hashCode();
    }
    if (object instanceof CharSequence || object instanceof Number) {
      return object.toString().hashCode();
    }
    int print = 1;
    for (Object part : contents(object)) {
      int ofPart = System.identityHashCode(part);
      if (part != null && isValue(part)) {
        ofPart = part.hashCode();
      } else if (part instanceof Map.Entry) {
        // Views make their entries afresh.
        ofPart = fingerprint(part);
      }
      print = 31 * print + ofPart;
    }
    return print;
  }
}
