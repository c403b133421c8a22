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
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Members whose code is in class files, as Kotlin's is, and the Java sources that they call. */
final class KotlinMembers {
  private static final String ANNOTATIONS = "dev.qubake.annotation.";

  private final Sources sources;
  private final String module;
  private final Classes classes;

  KotlinMembers(Sources sources, ClassPath classPath, String module) {
    this.sources = sources;
    this.module = module;
    this.classes = new Classes(classPath::find);
  }

  /**
   * Refuses a member unless kotlinc has compiled it. A stub must never become a circuit, nor a
   * class file from before the member was annotated.
   */
  void requireCompiled(MemberRef member, boolean annotated) {
    ClassNode owner = classes.node(member.owner());
    boolean compiled = false;
    if (owner != null && !String.valueOf(owner.sourceFile).endsWith(".java")) {
      MethodNode method = Classes.declared(owner, member.name(), member.descriptor());
      if (method != null) {
        compiled =
            method.instructions.size() > 0 && (!annotated || hasOurs(method.invisibleAnnotations));
      }
      for (FieldNode field : owner.fields) {
        compiled |=
            field.name.equals(member.name())
                && field.desc.equals(member.descriptor())
                && (!annotated || hasOurs(field.invisibleAnnotations));
      }
    }
    if (!compiled) {
      throw new Refusal(
          Tag.NO_CODE,
          "The class file with %s is missing or out of date, and kapt shows only a stub of it. Compile the annotated Kotlin files before kapt runs: in Maven, give kotlin-maven-plugin a compile execution for their folder, then kapt, then a compile execution for the rest. See docs/kotlin.md."
              .formatted(Names.member(member.owner(), member.name())));
    }
  }

  /** Returns whether an element has any of Qubake's annotations. */
  static boolean isAnnotated(Element member) {
    return member.getAnnotationMirrors().stream()
        .anyMatch(each -> each.getAnnotationType().toString().startsWith(ANNOTATIONS));
  }

  private static boolean hasOurs(@Nullable List<AnnotationNode> annotations) {
    return annotations != null
        && annotations.stream()
            .anyMatch(each -> Type.getType(each.desc).getClassName().startsWith(ANNOTATIONS));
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
