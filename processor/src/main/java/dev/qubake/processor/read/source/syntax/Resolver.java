package dev.qubake.processor.read.source.syntax;

import com.sun.source.tree.Tree;
import dev.qubake.processor.read.source.syntax.Mention.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Works out what a name may mean from scopes and imports alone. Where that takes types, as for
 * overloads or a member of an expression, it gives every candidate.
 */
public final class Resolver {
  /** All that a mention needs in order to compile and to mean the same. */
  public static final class Meaning {
    public final Set<SourceClass> classes = new LinkedHashSet<>();

    /** Top-level classes to read from class files, by qualified name. */
    public final Set<String> compiled = new LinkedHashSet<>();

    public final Set<Unit.Import> imports = new LinkedHashSet<>();
    public final Set<Part> members = new LinkedHashSet<>();

    /** The index of the name that the members stand for. */
    public int memberIndex;

    /** The index of the first name that is a member of a value, or the number of names. */
    public int valueIndex;

    /** The class that the whole mention names. */
    public @Nullable SourceClass type;
  }

  /** A class that some leading names stand for; it is compiled if it has no source. */
  private record Prefix(@Nullable SourceClass source, int length) {}

  private final Workspace workspace;
  private final IdentityHashMap<Mention, Meaning> meanings = new IdentityHashMap<>();
  private final Map<SourceClass, Set<SourceClass>> hierarchies = new HashMap<>();
  private final Map<Part, List<SourceClass>> localSupertypes = new HashMap<>();

  public Resolver(Workspace workspace) {
    this.workspace = workspace;
  }

  /** Returns a class and then all its supertypes that have sources. */
  public Set<SourceClass> hierarchy(SourceClass type) {
    Set<SourceClass> found = hierarchies.get(type);
    if (found == null) {
      // While the supertypes are being resolved, and if they form a cycle, the class stands alone.
      hierarchies.put(type, Set.of(type));
      found = new LinkedHashSet<>(List.of(type));
      for (Tree tree : type.supertypeTrees()) {
        SourceClass supertype = type(Mention.namesOf(tree), type.unit(), type.outer());
        if (supertype != null) {
          found.addAll(hierarchy(supertype));
        }
      }
      hierarchies.put(type, found);
    }
    return found;
  }

  /** Returns the source class that a type's name means within a class, or null. */
  public @Nullable SourceClass type(List<String> names, Unit unit, @Nullable SourceClass within) {
    if (names.isEmpty()) {
      return null;
    }
    Meaning ignored = new Meaning();
    return nested(prefix(names, unit, within, List.of(), ignored), names, ignored);
  }

  public Meaning resolve(Mention mention) {
    Meaning meaning = meanings.get(mention);
    if (meaning == null) {
      meaning = new Meaning();
      if (!mention.onValue()) {
        resolve(mention, meaning);
      }
      meanings.put(mention, meaning);
    }
    return meaning;
  }

  private void resolve(Mention mention, Meaning meaning) {
    List<String> names = mention.names();
    SourceClass within = mention.part().owner();
    int self = Math.max(names.lastIndexOf("this"), names.lastIndexOf("super"));
    if (self >= 0) {
      // The instance members are found as those of any value are.
      meaning.valueIndex = self + 1;
      nested(prefix(names, within.unit(), within, List.of(), meaning), names, meaning);
      if (self + 1 < names.size()) {
        unqualified(mention, self + 1, meaning);
      }
      return;
    }
    boolean mayBeMember = mention.role() == Role.VALUE || mention.role() == Role.METHOD;
    meaning.valueIndex = 1;
    if (mayBeMember && (unqualified(mention, 0, meaning) || isMethod(mention, 0))) {
      return;
    }
    List<SourceClass> inherited =
        mention.role() == Role.EXTENDED ? List.of() : localSupertypes(mention.part());
    Prefix prefix = prefix(names, within.unit(), within, inherited, meaning);
    if (prefix == null || !meaning.members.isEmpty()) {
      return;
    }
    meaning.valueIndex = names.size();
    SourceClass type = prefix.source();
    for (int i = prefix.length(); type != null && i < names.size(); i++) {
      if (mayBeMember && addMembers(type, mention, i, meaning)) {
        meaning.valueIndex = i + 1;
        return;
      }
      type = isMethod(mention, i) ? null : memberType(type, names.get(i), meaning);
    }
    meaning.type = type;
    if (type == null && mayBeMember) {
      // A static member that is compiled, or that the compiler adds, may have members in turn.
      meaning.valueIndex = Math.min(names.size(), prefix.length() + 1);
    }
  }

  private static boolean isMethod(Mention mention, int index) {
    return mention.role() == Role.METHOD && index == mention.names().size() - 1;
  }

  /** Finds the members that a simple name may mean, and returns whether it surely is one. */
  private boolean unqualified(Mention mention, int index, Meaning meaning) {
    String name = mention.names().get(index);
    SourceClass within = mention.part().owner();
    localSupertypes(mention.part()).forEach(type -> addMembers(type, mention, index, meaning));
    for (SourceClass type = within; type != null; type = type.outer()) {
      addMembers(type, mention, index, meaning);
      boolean method = isMethod(mention, index);
      if (type.parts(name).stream().anyMatch(part -> part.isVariable() != method)) {
        return true;
      }
    }
    for (Unit.Import declaration : within.unit().imports()) {
      boolean single = declaration.last().equals(name);
      if (declaration.tree().isStatic() && (single || declaration.last().equals("*"))) {
        SourceClass owner = imported(declaration, within.unit(), meaning);
        if (owner != null) {
          addMembers(owner, mention, index, meaning);
        }
        if (owner != null && single) {
          keepImported(owner, name, meaning);
        }
      }
    }
    return false;
  }

  /** A single static import does not compile unless something of its name is left. */
  private void keepImported(SourceClass owner, String name, Meaning meaning) {
    if (memberType(owner, name, meaning) == null && meaning.members.isEmpty()) {
      hierarchy(owner).forEach(type -> meaning.members.addAll(type.parts(name)));
    }
  }

  private boolean addMembers(SourceClass type, Mention mention, int index, Meaning meaning) {
    boolean found = false;
    for (SourceClass declaring : hierarchy(type)) {
      for (Part part : declaring.parts(mention.names().get(index))) {
        if (isMethod(mention, index) ? part.accepts(mention.arity()) : part.isVariable()) {
          meaning.members.add(part);
          meaning.memberIndex = index;
          found = true;
        }
      }
    }
    return found;
  }

  private List<SourceClass> localSupertypes(Part part) {
    List<SourceClass> found = localSupertypes.get(part);
    if (found == null) {
      found = new ArrayList<>();
      for (Mention mention : part.code().mentions()) {
        SourceClass type =
            mention.role() == Role.EXTENDED
                ? type(mention.names(), part.owner().unit(), part.owner())
                : null;
        if (type != null) {
          found.add(type);
        }
      }
      localSupertypes.put(part, found);
    }
    return found;
  }

  private @Nullable Prefix prefix(
      List<String> names,
      Unit unit,
      @Nullable SourceClass within,
      List<SourceClass> inherited,
      Meaning meaning) {
    String name = names.get(0);
    List<SourceClass> scopes = new ArrayList<>(inherited);
    for (SourceClass type = within; type != null; type = type.outer()) {
      scopes.add(type);
    }
    for (SourceClass scope : scopes) {
      SourceClass member = memberType(scope, name, meaning);
      if (member != null) {
        return new Prefix(member, 1);
      }
    }
    Prefix found = inFile(name, unit, meaning);
    return found == null ? qualified(names, unit, meaning) : new Prefix(found.source(), 1);
  }

  private @Nullable Prefix inFile(String name, Unit unit, Meaning meaning) {
    SourceClass own = unit.topLevel(name);
    if (own != null) {
      meaning.classes.add(own);
      return new Prefix(own, 1);
    }
    for (Unit.Import declaration : unit.imports()) {
      if (declaration.last().equals(name) && !declaration.ofModule()) {
        meaning.imports.add(declaration);
        Prefix top = qualified(declaration.names(), unit, meaning);
        SourceClass type = nested(top, declaration.names(), meaning);
        // A static import of that name may be of a method or a field only.
        if (type != null || !declaration.tree().isStatic()) {
          return new Prefix(type, 1);
        }
        if (top != null && top.source() != null) {
          SourceClass owner = nested(top, declaration.qualifier(), meaning);
          if (owner != null) {
            keepImported(owner, name, meaning);
          }
        }
      }
    }
    Prefix found = topLevel(unit.packagePrefix() + name, unit, meaning);
    if (found != null) {
      return found;
    }
    for (Unit.Import declaration : unit.imports()) {
      if (declaration.ofModule()) {
        meaning.imports.add(declaration);
      } else if (declaration.last().equals("*")) {
        Prefix onDemand = onDemand(name, declaration, unit, meaning);
        found = found == null ? onDemand : found;
      }
    }
    return found;
  }

  private @Nullable Prefix onDemand(String name, Unit.Import all, Unit unit, Meaning meaning) {
    Prefix found = topLevel(String.join(".", all.qualifier()) + "." + name, unit, meaning);
    if (found != null) {
      meaning.imports.add(all);
      return found;
    }
    SourceClass owner = imported(all, unit, meaning);
    SourceClass member = owner == null ? null : memberType(owner, name, meaning);
    return member == null ? null : new Prefix(member, 1);
  }

  /** Resolves the class whose members are imported. A star import of a missing one is dropped. */
  private @Nullable SourceClass imported(Unit.Import declaration, Unit unit, Meaning meaning) {
    Prefix top = qualified(declaration.qualifier(), unit, meaning);
    if (top != null || !declaration.last().equals("*")) {
      meaning.imports.add(declaration);
    }
    return nested(top, declaration.qualifier(), meaning);
  }

  private @Nullable Prefix qualified(List<String> names, Unit unit, Meaning meaning) {
    for (int length = 2; length <= names.size(); length++) {
      Prefix found = topLevel(String.join(".", names.subList(0, length)), unit, meaning);
      if (found != null) {
        return new Prefix(found.source(), length);
      }
    }
    return null;
  }

  private @Nullable Prefix topLevel(String qualifiedName, Unit from, Meaning meaning) {
    Workspace.Found found = workspace.find(qualifiedName, from.file());
    if (found == null) {
      return null;
    }
    if (found.source() == null) {
      meaning.compiled.add(qualifiedName);
      return new Prefix(null, 1);
    }
    String simpleName = qualifiedName.substring(qualifiedName.lastIndexOf('.') + 1);
    SourceClass type = workspace.parse(found.source()).topLevel(simpleName);
    if (type != null) {
      meaning.classes.add(type);
    }
    return new Prefix(type, 1);
  }

  private @Nullable SourceClass nested(
      @Nullable Prefix prefix, List<String> names, Meaning meaning) {
    if (prefix == null) {
      return null;
    }
    SourceClass type = prefix.source();
    for (int i = prefix.length(); type != null && i < names.size(); i++) {
      type = memberType(type, names.get(i), meaning);
    }
    return type;
  }

  private @Nullable SourceClass memberType(SourceClass owner, String name, Meaning meaning) {
    SourceClass member = owner.nested(name);
    if (member == null) {
      for (SourceClass supertype : hierarchy(owner)) {
        member = member == null ? supertype.nested(name) : member;
      }
    }
    if (member != null) {
      meaning.classes.add(member);
    }
    return member;
  }
}
