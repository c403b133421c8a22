package dev.qubake.processor.read.source.syntax;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A top-level or member class. Local classes belong to the part that declares them. */
public final class SourceClass {
  private final Unit unit;
  private final @Nullable SourceClass outer;
  private final ClassTree tree;
  private final List<Part> parts = new ArrayList<>();
  private final Map<String, List<Part>> partsByName = new HashMap<>();
  private final Map<String, SourceClass> nested = new LinkedHashMap<>();

  SourceClass(Unit unit, @Nullable SourceClass outer, TreePath path) {
    this.unit = unit;
    this.outer = outer;
    this.tree = (ClassTree) path.getLeaf();
    parts.add(new Part(this, path, 0));
    for (Tree member : tree.getMembers()) {
      TreePath memberPath = new TreePath(path, member);
      if (member instanceof ClassTree type) {
        nested.put(type.getSimpleName().toString(), new SourceClass(unit, this, memberPath));
      } else if (Part.isPart(member)) {
        Part part = new Part(this, memberPath, parts.size());
        parts.add(part);
        partsByName.computeIfAbsent(part.name(), name -> new ArrayList<>()).add(part);
      }
    }
  }

  public Unit unit() {
    return unit;
  }

  public @Nullable SourceClass outer() {
    return outer;
  }

  public ClassTree tree() {
    return tree;
  }

  public String name() {
    return tree.getSimpleName().toString();
  }

  public String internalName() {
    return outer == null
        ? unit.packagePrefix().replace('.', '/') + name()
        : outer.internalName() + "$" + name();
  }

  public String topLevelName() {
    return outer == null ? unit.packagePrefix() + name() : outer.topLevelName();
  }

  public Part header() {
    return parts.get(0);
  }

  /** Returns the header and then the members other than classes, as written. */
  public List<Part> parts() {
    return parts;
  }

  public List<Part> parts(String name) {
    return partsByName.getOrDefault(name, List.of());
  }

  public List<SourceClass> nested() {
    return List.copyOf(nested.values());
  }

  public @Nullable SourceClass nested(String name) {
    return nested.get(name);
  }

  public boolean isInterface() {
    return tree.getKind() == Tree.Kind.INTERFACE || tree.getKind() == Tree.Kind.ANNOTATION_TYPE;
  }

  /** Returns the types named after {@code extends} and {@code implements}. */
  public List<Tree> supertypeTrees() {
    List<Tree> types = new ArrayList<>(tree.getImplementsClause());
    if (tree.getExtendsClause() != null) {
      types.add(0, tree.getExtendsClause());
    }
    return types;
  }
}
