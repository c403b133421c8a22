package dev.qubake.processor.bytecode.purity;

import dev.qubake.processor.bytecode.classes.Classes;
import dev.qubake.processor.bytecode.classes.Jdk;
import dev.qubake.processor.bytecode.classes.Names;
import dev.qubake.processor.model.MemberRef;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Walks the code that a member can reach, nearest first, and refuses the first impurity. A virtual
 * call reaches the classes that reachable code instantiates.
 *
 * <p>A library's static initialisers and error paths are not walked: they log and reflect far more
 * often than they run. The traps in the running code cover them.
 */
public final class PurityCheck {
  /**
   * A point in the walk.
   *
   * @param initialising the class whose static initialiser is running, or empty
   */
  private record Site(@Nullable Site caller, String place, String initialising) {
    static final Site START = new Site(null, "", "");

    String chain() {
      List<String> places = new ArrayList<>();
      for (Site site = this; site.caller != null; site = site.caller) {
        places.add(0, site.place);
      }
      return Names.chain(places);
    }
  }

  private record Visit(MemberRef method, String initialising) {}

  private final Rules rules;
  private final Classes classes;
  private final Set<Visit> seen = new HashSet<>();
  private final Deque<Map.Entry<Visit, Site>> pending = new ArrayDeque<>();
  private final Map<Visit, Site> virtualCalls = new LinkedHashMap<>();
  private final List<String> instantiated = new ArrayList<>();

  private PurityCheck(Rules rules) {
    this.rules = rules;
    this.classes = rules.classes();
  }

  /** Throws a refusal if running a method, or reading a field, may be impure. */
  public static void run(Rules rules, MemberRef member) {
    PurityCheck check = new PurityCheck(rules);
    String owner = member.owner();
    if (member.descriptor().startsWith("(")) {
      check.call(
          new MethodInsnNode(Opcodes.INVOKESTATIC, owner, member.name(), member.descriptor()),
          Site.START,
          false);
    } else {
      check.access(
          new FieldInsnNode(Opcodes.GETSTATIC, owner, member.name(), member.descriptor()),
          Site.START,
          false);
    }
    while (!check.pending.isEmpty()) {
      Map.Entry<Visit, Site> next = check.pending.remove();
      check.walk(next.getKey(), next.getValue());
    }
  }

  private void walk(Visit visit, Site caller) {
    MemberRef ref = visit.method();
    ClassNode owner = classOf(ref);
    MethodNode method =
        owner == null ? null : Classes.declared(owner, ref.name(), ref.descriptor());
    if (owner == null || method == null) {
      return;
    }
    boolean library = classes.isLibrary(owner.name);
    BitSet normal = library ? NormalPaths.of(method.instructions) : null;
    Site site = at(caller, visit, owner, 0);
    int index = 0;
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof LineNumberNode line) {
        site = at(caller, visit, owner, line.line);
      } else if (normal == null || normal.get(index)) {
        check(instruction, site, library);
      }
      index++;
    }
  }

  private @Nullable ClassNode classOf(MemberRef method) {
    if (!method.name().equals("<clinit>")) {
      return classes.node(method.owner());
    }
    ClassNode copy = classes.parse(method.owner(), ClassReader.SKIP_FRAMES);
    if (copy != null) {
      rules.skipImpureFields(copy);
    }
    return copy;
  }

  private static Site at(Site caller, Visit visit, ClassNode owner, int line) {
    String place = Names.place(owner.name, visit.method().name(), owner.sourceFile, line);
    return new Site(caller, place, visit.initialising());
  }

  private void check(AbstractInsnNode instruction, Site site, boolean library) {
    if (instruction instanceof MethodInsnNode call) {
      call(call, site, library);
    } else if (instruction instanceof FieldInsnNode field) {
      access(field, site, library);
    } else if (instruction instanceof InvokeDynamicInsnNode dynamic) {
      refuseIfImpure(dynamic, site);
      MethodInsnNode target = Rules.lambdaTarget(dynamic);
      if (target != null) {
        call(target, site, library);
      }
    }
  }

  private void refuseIfImpure(AbstractInsnNode instruction, Site site) {
    Impurity impurity = rules.impurity(instruction);
    if (impurity != null) {
      throw impurity.at(site.chain());
    }
  }

  private void access(FieldInsnNode access, Site site, boolean library) {
    if (access.getOpcode() != Opcodes.GETSTATIC && access.getOpcode() != Opcodes.PUTSTATIC) {
      refuseIfImpure(access, site);
      return;
    }
    Rules.InitialiserOnly condition = rules.initialiserOnly(access);
    if (condition != null && !condition.owner().equals(site.initialising())) {
      throw condition.otherwise().at(site.chain());
    }
    refuseIfImpure(access, site);
    if (!Jdk.owns(access.owner)) {
      Classes.Field field = classes.field(access.owner, access.name);
      if (field != null) {
        initialise(field.owner().name, site);
      } else if (!library) {
        throw Classes.missing(Names.member(access.owner, access.name), site.chain());
      }
    }
  }

  private void call(MethodInsnNode call, Site site, boolean library) {
    refuseIfImpure(call, site);
    if (Jdk.owns(call.owner)) {
      return;
    }
    Classes.Method target = classes.method(call.owner, call.name, call.desc);
    if (target == null) {
      if (library) {
        return;
      }
      throw Classes.missing(Names.member(call.owner, call.name), site.chain());
    }
    boolean overridable =
        (call.getOpcode() == Opcodes.INVOKEVIRTUAL || call.getOpcode() == Opcodes.INVOKEINTERFACE)
            && (target.node().access & (Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL)) == 0;
    // The receiver may also be a lambda, or have been made by a library's initialiser.
    reach(target, site);
    if (overridable) {
      Visit virtual =
          new Visit(new MemberRef(call.owner, call.name, call.desc), site.initialising());
      if (virtualCalls.putIfAbsent(virtual, site) == null) {
        instantiated.forEach(type -> dispatch(virtual.method(), type, site));
      }
    } else if (call.name.equals("<init>")) {
      instantiate(call.owner, site);
    } else if (call.getOpcode() == Opcodes.INVOKESTATIC) {
      initialise(target.owner().name, site);
    }
  }

  private void dispatch(MemberRef call, String type, Site site) {
    if (classes.supertypes(type).contains(call.owner())) {
      Classes.Method target = classes.method(type, call.name(), call.descriptor());
      if (target != null) {
        reach(target, site);
      }
    }
  }

  private void instantiate(String type, Site site) {
    if (instantiated.contains(type)) {
      return;
    }
    instantiated.add(type);
    initialise(type, site);
    virtualCalls.forEach((call, from) -> dispatch(call.method(), type, from));
    ClassNode node = classes.outline(type);
    if (node == null || classes.isLibrary(type)) {
      return;
    }
    // The JDK may call back any method that overrides one of its own.
    for (String supertype : classes.supertypes(type)) {
      ClassNode jdk = Jdk.owns(supertype) ? classes.outline(supertype) : null;
      for (MethodNode method : jdk == null ? List.<MethodNode>of() : jdk.methods) {
        if ((method.access & (Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE)) == 0
            && !method.name.equals("<init>")
            && !method.name.equals("finalize")) {
          Classes.Method override = classes.method(type, method.name, method.desc);
          if (override != null && !classes.isLibrary(override.owner().name)) {
            reach(override, site);
          }
        }
      }
    }
  }

  private void initialise(String type, Site site) {
    for (String supertype : classes.supertypes(type)) {
      ClassNode node = Jdk.owns(supertype) ? null : classes.outline(supertype);
      if (node != null
          && !classes.isLibrary(supertype)
          && (supertype.equals(type) || (node.access & Opcodes.ACC_INTERFACE) == 0)) {
        enqueue(new Visit(new MemberRef(supertype, "<clinit>", "()V"), supertype), site);
      }
    }
  }

  private void reach(Classes.Method target, Site site) {
    if (!Jdk.owns(target.owner().name)) {
      MemberRef ref = new MemberRef(target.owner().name, target.node().name, target.node().desc);
      enqueue(new Visit(ref, site.initialising()), site);
    }
  }

  private void enqueue(Visit visit, Site site) {
    if (seen.add(visit)) {
      pending.add(Map.entry(visit, site));
    }
  }
}
