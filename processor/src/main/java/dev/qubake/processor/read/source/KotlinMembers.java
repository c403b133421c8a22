package dev.qubake.processor.read.source;

import dev.qubake.processor.bytecode.classes.ClassFile;
import dev.qubake.processor.bytecode.classes.Classes;
import dev.qubake.processor.bytecode.classes.Jdk;
import dev.qubake.processor.bytecode.classes.Names;
import dev.qubake.processor.bytecode.purity.Rules;
import dev.qubake.processor.model.MemberRef;
import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import dev.qubake.processor.read.source.syntax.Part;
import dev.qubake.processor.read.source.syntax.SourceClass;
import dev.qubake.processor.read.source.syntax.Workspace;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Members whose code is in class files, as Kotlin's is, and the Java sources that they call. */
final class KotlinMembers {
  private final Sources sources;
  private final String module;
  private final Classes classes;

  KotlinMembers(Sources sources, ClassPath classPath, String module) {
    this.sources = sources;
    this.module = module;
    this.classes = new Classes(classPath::find);
  }

  /** Refuses a member unless kotlinc has compiled it. A stub must never become a circuit. */
  void requireCompiled(MemberRef member) {
    ClassNode owner = classes.node(member.owner());
    boolean compiled = false;
    if (owner != null && !String.valueOf(owner.sourceFile).endsWith(".java")) {
      MethodNode method = Classes.declared(owner, member.name(), member.descriptor());
      compiled =
          method == null
              ? owner.fields.stream()
                  .anyMatch(f -> f.name.equals(member.name()) && f.desc.equals(member.descriptor()))
              : method.instructions.size() > 0;
    }
    if (!compiled) {
      throw new Refusal(
          Tag.NO_CODE,
          "The class file with %s is missing or out of date, and kapt shows only a stub of it. Compile the annotated Kotlin files before kapt runs: in Maven, give kotlin-maven-plugin a compile execution for their folder, then kapt, then a compile execution for the rest. See docs/kotlin.md."
              .formatted(Names.member(member.owner(), member.name())));
    }
  }

  /** Returns the parts of Java sources that the project's class files lead to from a member. */
  Set<Part> javaParts(MemberRef member) {
    Set<Part> parts = new LinkedHashSet<>();
    Set<String> seen = new HashSet<>(List.of(member.owner()));
    Deque<String> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      String name = pending.remove();
      ClassFile file = classes.file(name);
      ClassNode node = file == null || classes.isLibrary(name) ? null : classes.node(name);
      for (MethodNode method : node == null ? List.<MethodNode>of() : node.methods) {
        for (AbstractInsnNode instruction : method.instructions) {
          MemberRef used = used(instruction);
          if (used != null && !Jdk.owns(used.owner())) {
            if (classes.file(used.owner()) == null) {
              addSource(used, parts);
            } else if (seen.add(used.owner())) {
              pending.add(used.owner());
            }
          }
        }
      }
    }
    return parts;
  }

  private static @Nullable MemberRef used(AbstractInsnNode instruction) {
    AbstractInsnNode use =
        instruction instanceof InvokeDynamicInsnNode site ? Rules.lambdaTarget(site) : instruction;
    if (use instanceof MethodInsnNode call) {
      return new MemberRef(call.owner, call.name, call.desc);
    }
    return use instanceof FieldInsnNode field
        ? new MemberRef(field.owner, field.name, field.desc)
        : null;
  }

  private void addSource(MemberRef used, Set<Part> parts) {
    Workspace.Found found =
        sources.find(new Sources.Root(module, ClassPath.topLevelName(used.owner())));
    if (found == null || found.source() == null) {
      return;
    }
    for (SourceClass type : sources.parse(found.source()).classes()) {
      if (type.internalName().equals(used.owner())) {
        if (used.name().equals("<init>") || type.parts(used.name()).isEmpty()) {
          parts.add(type.header());
        }
        parts.addAll(type.parts(used.name()));
      }
    }
  }
}
