package dev.qubake.processor.bytecode;

import dev.qubake.processor.model.Evaluator;
import dev.qubake.processor.model.Limits;
import dev.qubake.processor.model.MemberRef;
import dev.qubake.processor.model.Port;
import dev.qubake.processor.model.Signature;
import dev.qubake.processor.model.TruthTable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.ClassNode;

/** One member's code, and a private world to run it in. Use it on one thread at a time. */
@SuppressWarnings("DoNotCallSuggester") // The bodies follow.
public final class Program {
  private Program() {}

  /** Returns the program of the class files that a loader can see. */
  public static Program of(ClassLoader loader, Limits limits) {
    return new Program();
  }

  /** Returns a class as it was compiled, or null if there is none. Do not modify it. */
  public @Nullable ClassNode classNode(String internalName) {
    throw new UnsupportedOperationException();
  }

  /** Refuses a method or field whose reachable code is impure. Runs nothing. */
  public void checkPure(MemberRef member) {}

  /** Returns the value of an annotated field. */
  public @Nullable Object constant(MemberRef field) {
    throw new UnsupportedOperationException();
  }

  /** Returns a method as a function on packed bits. */
  public Evaluator evaluator(MemberRef method, Signature signature) {
    throw new UnsupportedOperationException();
  }

  /** Runs a method on every input. */
  public TruthTable tabulate(MemberRef method, Signature signature) {
    throw new UnsupportedOperationException();
  }

  /** Returns the length of the array that a method returns when all its inputs are zero. */
  public int resultLength(MemberRef method, List<Port> parameters) {
    throw new UnsupportedOperationException();
  }

  /** Returns the Kotlin object or companion that a member belongs to, or null if it is static. */
  public @Nullable Object receiver(MemberRef member) {
    throw new UnsupportedOperationException();
  }

  /** Returns the world's class of an internal name or array descriptor, not yet initialised. */
  public Class<?> load(String internalName) {
    throw new UnsupportedOperationException();
  }

  /** Returns a static field's value, boxed by its descriptor. */
  public @Nullable Object readStatic(MemberRef field) {
    throw new UnsupportedOperationException();
  }

  /** Returns an instance field's value, boxed by its descriptor. */
  public @Nullable Object readField(MemberRef field, Object instance) {
    throw new UnsupportedOperationException();
  }

  /** Runs one call instruction. */
  public @Nullable Object invoke(int opcode, MemberRef method, @Nullable Object... arguments)
      throws Thrown {
    throw new UnsupportedOperationException();
  }

  /** Returns whether an object can be reached from a static field, and so must not be changed. */
  public boolean isShared(Object object) {
    throw new UnsupportedOperationException();
  }
}
