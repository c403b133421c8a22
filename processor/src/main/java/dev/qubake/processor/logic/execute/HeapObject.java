package dev.qubake.processor.logic.execute;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** An array or instance whose cells each state's {@link Heap} holds. */
final class HeapObject implements Value {
  /** An immutable object that stands for one of two others. */
  record Blend(int condition, HeapObject ifTrue, HeapObject ifFalse) {}

  final Class<?> type;

  /** The address of a cell that is written on the paths where the object exists; its own follow. */
  final int address;

  /** The number of fields, or the most elements that an array can have. */
  final int size;

  final Word length;

  /** What a cell holds until it is written. */
  final IntFunction<Value> initial;

  /** The real array behind this one, which is never changed. */
  @Nullable Object hostArray;

  /** The fields of a constructed object, if all are final. */
  @Nullable List<Value> sealed;

  @Nullable Blend blend;

  HeapObject(Class<?> type, int address, Word length, IntFunction<Value> initial) {
    this.type = type;
    this.address = address;
    this.size = (int) length.max();
    this.length = length;
    this.initial = initial;
  }

  boolean isGlobal() {
    return address >= Heap.GLOBAL;
  }

  Value get(Heap heap, int index) {
    Value value = sealed != null ? sealed.get(index) : heap.get(address + 1 + index);
    return value != null ? value : initial.apply(index);
  }

  /** Returns the type of an array's elements, or null if they are references. */
  @Nullable Primitive elementType() {
    return Primitive.find(type.getName().charAt(1));
  }
}
