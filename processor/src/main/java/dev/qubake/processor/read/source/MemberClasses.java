package dev.qubake.processor.read.source;

import dev.qubake.processor.bytecode.classes.ClassFile;
import dev.qubake.processor.bytecode.classes.ClassSource;
import dev.qubake.processor.read.source.slice.Slice;
import dev.qubake.processor.read.source.slice.SlicedFile;
import dev.qubake.processor.read.source.syntax.Part;
import dev.qubake.processor.read.source.syntax.SourceClass;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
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
    ClassNode node =
        new ClassNode(Opcodes.ASM9) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            return source != null && (access & Opcodes.ACC_STATIC) != 0 && isDropped(source, name)
                ? null
                : super.visitMethod(access, name, descriptor, signature, exceptions);
          }
        };
    ClassFile.reader(bytes).accept(node, ClassReader.EXPAND_FRAMES);
    for (MethodNode method : node.methods) {
      if (method.name.equals("<clinit>")) {
        pruneInitialiser(method, source);
      }
    }
    // A field of a class that is only the others' has no value here, and must not seem to.
    boolean foreign = source == null && node.fields.stream().anyMatch(f -> isMarker(f.name));
    node.fields.removeIf(
        field ->
            foreign
                ? (field.access & Opcodes.ACC_STATIC) != 0 && field.value == null
                : isMarker(field.name));
    if (foreign) {
      node.methods.removeIf(method -> method.name.equals("<clinit>"));
    }
    ClassWriter writer = new ClassWriter(0);
    node.accept(writer);
    return writer.toByteArray();
  }

  private static boolean isMarker(String name) {
    return name.startsWith(SlicedFile.MARKER);
  }

  private boolean isDropped(SourceClass source, String method) {
    // An enum's values and valueOf are the compiler's, whatever else has those names.
    return !method.matches("values|valueOf")
        && source.parts(method).stream().anyMatch(part -> part.kind() == Part.Kind.METHOD)
        && source.parts(method).stream()
            .allMatch(part -> slice.extent(part) == Slice.Extent.NOTHING);
  }

  private void pruneInitialiser(MethodNode initialiser, @Nullable SourceClass source) {
    if (source == null) {
      return;
    }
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
