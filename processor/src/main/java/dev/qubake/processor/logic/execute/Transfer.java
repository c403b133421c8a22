package dev.qubake.processor.logic.execute;

import dev.qubake.processor.logic.execute.Value.Box;
import dev.qubake.processor.logic.execute.Value.Host;
import dev.qubake.processor.logic.execute.Value.Real;
import java.lang.reflect.Array;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Copies one call's known arguments to the real JVM, and what it did to their arrays back. */
final class Transfer {
  private final Machine machine;
  private final State state;
  private final Map<HeapObject, Object> copies = new LinkedHashMap<>();
  private final IdentityHashMap<Object, HeapObject> originals = new IdentityHashMap<>();

  Transfer(Machine machine, State state) {
    this.machine = machine;
    this.state = state;
  }

  /** Tells whether a value is known and needs no copy. */
  static boolean isPlain(Value value) {
    if (value instanceof Box box) {
      return isPlain(box.content());
    }
    return value instanceof Word word
        ? word.isConstant()
        : value instanceof Real || value instanceof Host || value == Value.NULL;
  }

  /** Returns the real object of a plain reference. */
  static @Nullable Object toObject(Value plain) {
    if (plain instanceof Box box) {
      return box.primitive().toObject(box.content());
    }
    return plain instanceof Host host ? host.object() : null;
  }

  /** Copies a value if it is an array, and tells whether it is known throughout. */
  boolean prepare(Value value) {
    if (!(value instanceof HeapObject array)) {
      return isPlain(value);
    }
    if (!array.type.isArray() || !array.length.isConstant() || copies.containsKey(array)) {
      return copies.containsKey(array);
    }
    Object copy = Array.newInstance(array.type.getComponentType(), array.size);
    copies.put(array, copy);
    originals.put(copy, array);
    for (int i = 0; i < array.size; i++) {
      machine.spend(1);
      Value element = array.get(state.heap, i);
      if (!prepare(element)
          || (element instanceof Host host && !machine.host.isConstant(host.object()))) {
        return false;
      }
      Array.set(copy, i, export(element, array.elementType()));
    }
    return true;
  }

  int arrays() {
    return copies.size();
  }

  /** Returns the real form of a prepared value of a primitive type or, given null, a reference. */
  @Nullable Object export(Value value, @Nullable Primitive type) {
    if (type != null) {
      return type.toObject(value);
    }
    return value instanceof HeapObject array ? copies.get(array) : toObject(value);
  }

  /** Writes back the arrays, and returns the value of the call's result. */
  Value finish(@Nullable Object result, char descriptor) {
    copies.forEach(
        (array, copy) -> {
          for (int i = 0; i < array.size; i++) {
            Value element = restore(Array.get(copy, i), array.type.getName().charAt(1));
            if (!element.equals(array.get(state.heap, i))) {
              machine.memory.set(state, array, i, element);
            }
          }
        });
    return restore(result, descriptor);
  }

  private Value restore(@Nullable Object object, char descriptor) {
    HeapObject original = originals.get(object);
    return original != null ? original : machine.memory.fromHost(object, descriptor);
  }
}
