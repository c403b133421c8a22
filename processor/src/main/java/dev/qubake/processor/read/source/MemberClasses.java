package dev.qubake.processor.read.source;

import dev.qubake.processor.bytecode.classes.ClassFile;
import dev.qubake.processor.bytecode.classes.ClassSource;
import dev.qubake.processor.bytecode.classes.Classes;
import dev.qubake.processor.read.source.slice.Slice;
import dev.qubake.processor.read.source.slice.SlicedFile;
import dev.qubake.processor.read.source.syntax.Part;
import dev.qubake.processor.read.source.syntax.SourceClass;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The classes as one member sees them. All slices are compiled together, so this removes the static
 * code that only other members need: their faults and their cost stay their own.
 */
final class MemberClasses implements ClassSource {
  /** Enums and records get these whatever overloads the source has. */
  private static final Set<String> COMPILERS_OWN =
      Set.of("values", "valueOf", "equals", "hashCode", "toString");

  private final Slice slice;
  private final Map<String, byte[]> compiled;
  private final ClassPath classPath;
  private final KotlinWriters kotlinWriters;

  MemberClasses(Slice slice, Map<String, byte[]> compiled, ClassPath classPath) {
    this.slice = slice;
    this.compiled = compiled;
    this.classPath = classPath;
    this.kotlinWriters = new KotlinWriters(classPath);
  }

  @Override
  public @Nullable ClassFile find(String internalName) {
    byte[] bytes = compiled.get(internalName);
    if (bytes == null) {
      return classPath.find(internalName);
    }
    return new ClassFile(prune(bytes, slice.keptClass(internalName)), ClassFile.Origin.SOURCE);
  }

  @Override
  public @Nullable String writerOf(String owner, String field) {
    return compiled.containsKey(owner)
        ? slice.writerOf(owner, field)
        : kotlinWriters.writerOf(owner, field);
  }

  /** Prunes a class. One that is not among the slice's is local, or is only the others'. */
  private byte[] prune(byte[] bytes, @Nullable SourceClass source) {
    ClassNode node = new ClassNode();
    ClassVisitor filter =
        new ClassVisitor(Opcodes.ASM9, node) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            boolean unused = source != null && isUnused(source, name);
            if (unused && (access & Opcodes.ACC_STATIC) != 0) {
              return null;
            }
            MethodVisitor method =
                super.visitMethod(access, name, descriptor, signature, exceptions);
            if (!unused || (access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE)) != 0) {
              return method;
            }
            writeStub(method, descriptor);
            return null;
          }
        };
    ClassFile.reader(bytes).accept(filter, ClassReader.EXPAND_FRAMES);
    MethodNode initialiser = Classes.declared(node, "<clinit>", "()V");
    if (source != null && initialiser != null) {
      pruneInitialiser(initialiser, source);
    } else if (node.fields.stream().anyMatch(field -> isMarker(field.name))) {
      // The fields of a class that is only the others' have no value here, and must not seem to.
      node.methods.remove(initialiser);
      node.fields.removeIf(field -> (field.access & Opcodes.ACC_STATIC) != 0);
    }
    node.fields.removeIf(field -> isMarker(field.name));
    ClassWriter writer = new ClassWriter(0);
    node.accept(writer);
    return writer.toByteArray();
  }

  private static void writeStub(MethodVisitor method, String descriptor) {
    String error = "java/lang/LinkageError";
    method.visitTypeInsn(Opcodes.NEW, error);
    method.visitInsn(Opcodes.DUP);
    method.visitMethodInsn(Opcodes.INVOKESPECIAL, error, "<init>", "()V", false);
    method.visitInsn(Opcodes.ATHROW);
    method.visitMaxs(2, Type.getArgumentsAndReturnSizes(descriptor) >> 2);
  }

  private static boolean isMarker(String name) {
    return name.startsWith(SlicedFile.MARKER);
  }

  /** Returns whether the methods of a name are all written in the source, and none is needed. */
  private boolean isUnused(SourceClass source, String method) {
    List<Part> parts = source.parts(method);
    boolean unused = !parts.isEmpty() && !COMPILERS_OWN.contains(method);
    for (Part part : parts) {
      unused &= slice.extent(part) != Slice.Extent.WHOLE || part.kind() == Part.Kind.FIELD;
    }
    return unused && parts.stream().anyMatch(part -> part.kind() == Part.Kind.METHOD);
  }

  private void pruneInitialiser(MethodNode initialiser, SourceClass source) {
    boolean dropping = false;
    for (AbstractInsnNode instruction : initialiser.instructions.toArray()) {
      if (instruction.getNext() instanceof FieldInsnNode next && isMarker(next.name)) {
        // The null that the marker is set to stays, because a jump may lead to it.
        initialiser.instructions.set(instruction, new InsnNode(Opcodes.NOP));
      } else if (instruction instanceof FieldInsnNode marker && isMarker(marker.name)) {
        int index = Integer.parseInt(marker.name.substring(SlicedFile.MARKER.length()));
        dropping = slice.extent(source.parts().get(index)) == Slice.Extent.NOTHING;
        initialiser.instructions.remove(marker);
      } else if (dropping && instruction instanceof LabelNode label) {
        initialiser.tryCatchBlocks.removeIf(block -> block.start.equals(label));
      } else if (dropping) {
        initialiser.instructions.remove(instruction);
      }
    }
    if (dropping) {
      initialiser.instructions.add(new InsnNode(Opcodes.RETURN));
    }
    initialiser.localVariables = null;
  }
}
