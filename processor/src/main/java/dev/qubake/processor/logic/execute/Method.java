package dev.qubake.processor.logic.execute;

import dev.qubake.processor.model.MemberRef;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** A resolved method. */
record Method(Class<?> owner, ClassNode ownerNode, MethodNode node) {
  boolean is(int access) {
    return (node.access & access) != 0;
  }

  MemberRef ref() {
    return new MemberRef(ownerNode.name, node.name, node.desc);
  }

  /** Tells whether this is the JDK's code or a stand-in for it, which users cannot change. */
  boolean isPlatform() {
    return Classes.isJdk(owner) || StandIns.isStandIn(owner);
  }

  /** Returns the name as a user would write it. */
  String show() {
    String type = StandIns.posesAs(owner).getName();
    type = type.substring(type.lastIndexOf('.') + 1);
    return node.name.equals("<init>") ? "new " + type : type + "." + node.name;
  }
}
