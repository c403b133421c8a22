package dev.qubake.processor.bytecode.guard;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Recognises hash codes, texts and orders that differ from one run of the JVM to the next. */
final class Identities {
  private static final int KEYS_EXAMINED = 8;

  private final Map<Class<?>, Method> hashMethods = new HashMap<>();
  private final Map<Class<?>, Method> textMethods = new HashMap<>();
  private boolean usedIdentity;

  /** Notes a value that one of the user's own hashCode methods is hashing. */
  void hashing(@Nullable Object part) {
    usedIdentity |= hasUnstableHash(part);
  }

  void hashingIdentity() {
    usedIdentity = true;
  }

  @SuppressWarnings("ReturnValueIgnored") // The call is made to see what it hashes.
  boolean hasUnstableHash(@Nullable Object value) {
    if (value == null || value instanceof String || value instanceof Integer) {
      return false;
    }
    Method method = hashMethods.computeIfAbsent(value.getClass(), type -> find(type, "hashCode"));
    if (method.getDeclaringClass() == Object.class || value instanceof Enum) {
      return true;
    }
    if (!World.defined(value)) {
      return anyUnstable(SharedState.contents(value));
    }
    if (value instanceof Record && Modifier.isFinal(method.getModifiers())) {
      return anyUnstable(SharedState.fieldValues(value));
    }
    boolean outer = usedIdentity;
    usedIdentity = false;
    value.hashCode();
    boolean unstable = usedIdentity;
    usedIdentity = outer;
    return unstable;
  }

  boolean anyUnstable(Iterable<?> values) {
    for (Object value : values) {
      if (hasUnstableHash(value)) {
        return true;
      }
    }
    return false;
  }

  boolean hasUnstableText(@Nullable Object value) {
    return value != null
        && textMethods
                .computeIfAbsent(value.getClass(), type -> find(type, "toString"))
                .getDeclaringClass()
            == Object.class
        && hasUnstableHash(value);
  }

  boolean hasUnstableOrder(@Nullable Object value) {
    if (!(value instanceof Map || value instanceof Collection) || World.defined(value)) {
      return false;
    }
    String name = value.getClass().getName();
    boolean salted =
        value instanceof IdentityHashMap
            || name.startsWith("java.util.ImmutableCollections$Set")
            || name.startsWith("java.util.ImmutableCollections$Map");
    boolean hashed =
        (value instanceof HashMap && !(value instanceof LinkedHashMap))
            || (value instanceof HashSet && !(value instanceof LinkedHashSet))
            || value instanceof Hashtable
            || value instanceof ConcurrentHashMap;
    if (!salted && !hashed) {
      return false;
    }
    Collection<?> keys = value instanceof Map<?, ?> map ? map.keySet() : (Collection<?>) value;
    if (keys.size() < 2 || salted) {
      return keys.size() >= 2;
    }
    Iterator<?> iterator = keys.iterator();
    for (int i = 0; i < KEYS_EXAMINED && iterator.hasNext(); i++) {
      if (hasUnstableHash(iterator.next())) {
        return true;
      }
    }
    return false;
  }

  private static Method find(Class<?> type, String name) {
    try {
      return type.getMethod(name);
    } catch (NoSuchMethodException e) {
      throw new LinkageError("Every class has " + name, e);
    }
  }
}
