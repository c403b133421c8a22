package dev.qubake.processor.logic.execute;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;

import dev.qubake.processor.logic.execute.Classes.Field;
import dev.qubake.processor.logic.execute.Value.Box;
import dev.qubake.processor.logic.execute.Value.Host;
import dev.qubake.processor.logic.execute.Value.Opaque;
import dev.qubake.processor.model.MemberRef;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldNode;

/** Reads and writes instance and static fields. */
final class FieldAccess {
  private final Machine machine;
  private final Map<MemberRef, Value> statics = new HashMap<>();
  private final Set<Class<?>> initialised = new HashSet<>();

  FieldAccess(Machine machine) {
    this.machine = machine;
  }

  Value get(State state, Value reference, MemberRef ref) {
    Field field = machine.classes.field(ref);
    return machine.merger.map(
        machine.references.nonNull(state, reference), object -> read(state, object, field));
  }

  private Value read(State state, Value object, Field field) {
    if (object instanceof HeapObject instance) {
      return instance.get(state.heap, field.index());
    }
    if (object instanceof Box box) {
      return box.content();
    }
    MemberRef ref = field.ref();
    if (object instanceof Host host && !Classes.isJdk(machine.classes.load(ref.owner()))) {
      return machine.memory.fromHost(
          machine.program.readField(ref, host.object()), ref.descriptor().charAt(0));
    }
    if (object instanceof Host host
        && host.object() instanceof Enum<?> constant
        && ref.owner().equals("java/lang/Enum")) {
      return ref.name().equals("name") ? new Host(constant.name()) : Word.ofInt(constant.ordinal());
    }
    throw new Unsupported(
        object instanceof Opaque opaque ? opaque.construct() : "The JDK's field " + ref.name());
  }

  void put(State state, Value reference, MemberRef ref, Value value) {
    int index = machine.classes.field(ref).index();
    Value objects = machine.references.nonNull(state, reference);
    Primitive type = Primitive.find(ref.descriptor().charAt(0));
    Value stored =
        type != null && value instanceof Word word ? Arithmetic.convert(word, type) : value;
    for (Value option : Cases.options(objects)) {
      if (!(option instanceof HeapObject object) || object.sealed != null) {
        throw new Unsupported("A write to the field " + ref.name() + " of a shared object");
      }
      int chosen = machine.merger.test(objects, option::equals);
      machine.memory.set(
          state,
          object,
          index,
          machine.merger.choose(chosen, stored, object.get(state.heap, index)));
    }
  }

  /** Fixes the fields of an immutable object whose constructor has returned. */
  void seal(State state, HeapObject object) {
    if (!object.isGlobal() && machine.classes.layout(object.type).immutable()) {
      object.sealed =
          IntStream.range(0, object.size).mapToObj(i -> object.get(state.heap, i)).toList();
    }
  }

  Value getStatic(MemberRef ref) {
    Value value = statics.get(ref);
    if (value == null) {
      value = readStatic(ref);
      statics.put(ref, value);
    }
    return value;
  }

  private Value readStatic(MemberRef ref) {
    Class<?> owner = machine.classes.load(ref.owner());
    if (!Classes.isJdk(owner)) {
      return machine.memory.fromHost(machine.program.readStatic(ref), ref.descriptor().charAt(0));
    }
    if (ref.name().equals("$assertionsDisabled")) {
      return Word.ofInt(1);
    }
    if (ref.owner().endsWith("/Tripwire") || ref.owner().endsWith("$LegacyMergeSort")) {
      // These switches come from system properties, and are off by default.
      return Word.ofInt(0);
    }
    FieldNode field =
        machine.classes.node(owner).fields.stream()
            .filter(f -> f.name.equals(ref.name()))
            .findFirst()
            .orElse(null);
    if (field == null && owner.getSuperclass() != null) {
      return getStatic(
          new MemberRef(Type.getInternalName(owner.getSuperclass()), ref.name(), ref.descriptor()));
    }
    if (field != null && (field.access & ACC_PUBLIC) != 0 && HostCalls.isAccessible(owner)) {
      return machine.memory.fromHost(machine.program.readStatic(ref), ref.descriptor().charAt(0));
    }
    initialise(owner);
    Value value = statics.get(ref);
    if (value == null) {
      throw new Unsupported("The JDK's field " + ref.name());
    }
    return value;
  }

  /** The JDK hides its private constants from reflection, so its initialiser is interpreted. */
  private void initialise(Class<?> owner) {
    Method initialiser = machine.classes.find(owner, "<clinit>", "()V");
    if (initialised.add(owner) && initialiser != null && initialiser.owner() == owner) {
      int depth = machine.stack.size();
      try {
        Activation.call(
            machine, new State(0, 0, new Path(), machine.memory.statics()), initialiser, List.of());
      } catch (Refusal refusal) {
        if (refusal.tag() != Tag.UNSUPPORTED) {
          throw refusal;
        }
        // The fields that were set before this point are still good.
        while (machine.stack.size() > depth) {
          machine.stack.pop();
        }
      }
    }
  }

  void putStatic(State state, MemberRef ref, Value value) {
    if (!state.heap.equals(machine.memory.statics())) {
      throw new Unsupported("A write to the static field " + ref.name());
    }
    statics.put(ref, value);
  }
}
