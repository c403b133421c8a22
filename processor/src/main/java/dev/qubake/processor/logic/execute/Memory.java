package dev.qubake.processor.logic.execute;

import dev.qubake.processor.logic.Graph;
import dev.qubake.processor.logic.execute.Value.Box;
import dev.qubake.processor.logic.execute.Value.Host;
import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import java.lang.reflect.Array;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Allocates objects for all paths, brings in real ones, and counts the bytes that they take. */
final class Memory {
  private static final int OBJECT_BYTES = 128;
  private static final int CELL_BYTES = 8;

  private final Machine machine;
  private final NavigableMap<Integer, HeapObject> objects = new TreeMap<>();
  private final IdentityHashMap<Object, HeapObject> hostArrays = new IdentityHashMap<>();
  private final Heap statics = new Heap();
  private int nextLocal;
  private int nextGlobal = Heap.GLOBAL;
  private long bytes;

  Memory(Machine machine) {
    this.machine = machine;
  }

  /** Returns the heap in which the JDK's static initialisers run, and which every path can see. */
  Heap statics() {
    return statics;
  }

  HeapObject newInstance(State state, Class<?> type) {
    List<Value> zeros = machine.classes.layout(type).zeros();
    return allocate(state, type, Word.ofInt(zeros.size()), zeros::get);
  }

  /** Allocates an array of zeros. The length is not negative. */
  HeapObject newArray(State state, Class<?> type, Word length) {
    Value zero = Primitive.zero(type.getName().charAt(1));
    return allocate(state, type, length, index -> zero);
  }

  HeapObject newArray(State state, Class<?> type, List<Value> elements) {
    HeapObject array = newArray(state, type, Word.ofInt(elements.size()));
    for (int i = 0; i < elements.size(); i++) {
      set(state, array, i, elements.get(i));
    }
    return array;
  }

  HeapObject copy(State state, HeapObject original) {
    HeapObject copy = allocate(state, original.type, original.length, original.initial);
    machine.spend(original.size);
    for (int i = 0; i < original.size; i++) {
      set(state, copy, i, original.get(state.heap, i));
    }
    return copy;
  }

  private HeapObject allocate(State state, Class<?> type, Word length, IntFunction<Value> initial) {
    if (state.heap.equals(statics)) {
      int address = nextGlobal;
      return global(
          type,
          length,
          i -> Objects.requireNonNullElse(statics.get(address + 1 + i), initial.apply(i)));
    }
    HeapObject object = register(type, nextLocal, Heap.GLOBAL, length, initial);
    nextLocal += object.size + 1;
    state.heap.extendTo(nextLocal);
    state.heap.set(object.address, Value.NONE);
    return object;
  }

  private HeapObject global(Class<?> type, Word length, IntFunction<Value> initial) {
    HeapObject object = register(type, nextGlobal, Heap.END, length, initial);
    nextGlobal += object.size + 1;
    return object;
  }

  private HeapObject register(
      Class<?> type, int address, int end, Word length, IntFunction<Value> initial) {
    charge(length.max() < end - address ? OBJECT_BYTES + length.max() : Long.MAX_VALUE - bytes);
    HeapObject object = new HeapObject(type, address, length, initial);
    objects.put(address, object);
    return object;
  }

  void set(State state, HeapObject object, int index, Value value) {
    Value old = state.heap.get(object.address + 1 + index);
    if (old == null && object.hostArray != null && machine.program.isShared(object.hostArray)) {
      throw new Refusal(
          Tag.IMPURE,
          "The code writes to an array that a static field holds, at %s. Work on a copy."
              .formatted(machine.place()));
    }
    if (old == null
        && object.isGlobal()
        && object.hostArray == null
        && !state.heap.equals(statics)) {
      throw new Unsupported("A write to the JDK's own state");
    }
    charge(bytes(value) + (old == null ? CELL_BYTES : -bytes(old)));
    state.heap.set(object.address + 1 + index, value);
  }

  /** Merges the heaps of two paths, of which the condition selects the first. */
  Heap merge(int condition, Heap ifTrue, Heap ifFalse) {
    return ifTrue.merge(
        ifFalse,
        (address, first, second) -> {
          machine.spend(1);
          if (first != null && second != null) {
            return machine.merger.choose(condition, first, second);
          }
          HeapObject object = Objects.requireNonNull(objects.floorEntry(address)).getValue();
          Value written = Objects.requireNonNull(first == null ? second : first);
          if (!object.isGlobal()
              && (first == null ? ifTrue : ifFalse).get(object.address) == null) {
            return written;
          }
          Value initial = object.initial.apply(address - object.address - 1);
          return machine.merger.choose(
              first == null ? Graph.not(condition) : condition, written, initial);
        });
  }

  /** Returns the value of a real object, or of a real box if the descriptor is primitive. */
  Value fromHost(@Nullable Object object, char descriptor) {
    if (object == null) {
      return descriptor == 'V' ? Value.NONE : Value.NULL;
    }
    Primitive primitive = Primitive.find(descriptor);
    if (primitive != null) {
      return primitive.toValue(object);
    }
    Primitive boxed = Primitive.boxedBy(object.getClass());
    if (boxed != null) {
      return new Box(boxed, boxed.toValue(object));
    }
    if (object.getClass().isArray()) {
      return hostArrays.computeIfAbsent(object, this::wrap);
    }
    return object.getClass().isHidden() ? machine.lambdas.fromHost(object) : new Host(object);
  }

  private HeapObject wrap(Object array) {
    char element = array.getClass().getName().charAt(1);
    HeapObject object =
        global(
            array.getClass(),
            Word.ofInt(Array.getLength(array)),
            index -> fromHost(Array.get(array, index), element));
    object.hostArray = array;
    return object;
  }

  /** Counts bytes that are now held, or released if negative. */
  void charge(long amount) {
    bytes += amount;
    if (bytes > machine.limits.get(Limit.ALLOCATION) || bytes == Long.MAX_VALUE) {
      throw machine.limits.exceeded(
          Limit.ALLOCATION,
          "Following the code at %s needs too many bytes".formatted(machine.place()),
          "Use smaller arrays and shorter loops, and bound any length that depends on the input");
    }
  }

  /** Estimates the memory that a value takes. */
  static long bytes(Value value) {
    return value instanceof Word word ? (word.isLiteral() ? 24 : 64 + 4L * word.width()) : 0;
  }
}
