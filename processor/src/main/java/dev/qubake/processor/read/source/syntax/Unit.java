package dev.qubake.processor.read.source.syntax;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A parsed source file. */
public final class Unit {
  private static final Pattern MODULE_IMPORT = Pattern.compile("import\\s+module\\s+[^.\\s]");

  /** An import. The last of its names may be a star. */
  public record Import(ImportTree tree, List<String> names, boolean ofModule) {
    public String last() {
      return names.get(names.size() - 1);
    }

    public List<String> qualifier() {
      return names.subList(0, names.size() - 1);
    }
  }

  private final SourceFile file;
  private final CompilationUnitTree tree;
  private final SourcePositions positions;
  private final String packagePrefix;
  private final List<Import> imports = new ArrayList<>();
  private final List<SourceClass> topLevel = new ArrayList<>();
  private @Nullable Map<String, List<Mention>> mentionsByName;

  public Unit(SourceFile file, CompilationUnitTree tree, SourcePositions positions) {
    this.file = file;
    this.tree = tree;
    this.positions = positions;
    this.packagePrefix =
        tree.getPackageName() == null
            ? ""
            : String.join(".", Mention.namesOf(tree.getPackageName())) + ".";
    for (ImportTree declaration : tree.getImports()) {
      boolean ofModule =
          MODULE_IMPORT.matcher(file.text().substring(start(declaration), end(declaration))).find();
      imports.add(
          new Import(declaration, Mention.namesOf(declaration.getQualifiedIdentifier()), ofModule));
    }
    TreePath root = new TreePath(tree);
    for (Tree type : tree.getTypeDecls()) {
      if (type instanceof ClassTree) {
        topLevel.add(new SourceClass(this, null, new TreePath(root, type)));
      }
    }
  }

  public SourceFile file() {
    return file;
  }

  /** Returns the package's name and a dot, or nothing for the default package. */
  public String packagePrefix() {
    return packagePrefix;
  }

  public List<Import> imports() {
    return imports;
  }

  public List<SourceClass> topLevel() {
    return topLevel;
  }

  public @Nullable SourceClass topLevel(String name) {
    return topLevel.stream().filter(type -> type.name().equals(name)).findFirst().orElse(null);
  }

  /** Returns the top-level and member classes, outer before inner. */
  public List<SourceClass> classes() {
    List<SourceClass> all = new ArrayList<>(topLevel);
    for (int i = 0; i < all.size(); i++) {
      all.addAll(all.get(i).nested());
    }
    return all;
  }

  /** Returns the mentions, anywhere in the file, that have a name among their parts. */
  public List<Mention> mentionsOf(String name) {
    if (mentionsByName == null) {
      Map<String, List<Mention>> index = new HashMap<>();
      for (SourceClass type : classes()) {
        for (Part part : type.parts()) {
          for (Mention mention : part.code().mentions()) {
            mention.names().stream()
                .distinct()
                .forEach(key -> index.computeIfAbsent(key, k -> new ArrayList<>()).add(mention));
          }
        }
      }
      mentionsByName = index;
    }
    return mentionsByName.getOrDefault(name, List.of());
  }

  public int start(Tree node) {
    return (int) positions.getStartPosition(tree, node);
  }

  public int end(Tree node) {
    return (int) positions.getEndPosition(tree, node);
  }

  public int line(Tree node) {
    return (int) tree.getLineMap().getLineNumber(Math.max(0, start(node)));
  }
}
