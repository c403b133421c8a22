package dev.qubake.processor.read.source.slice;

import dev.qubake.processor.bytecode.classes.Names;
import dev.qubake.processor.read.source.syntax.Part;
import dev.qubake.processor.read.source.syntax.Resolver;
import dev.qubake.processor.read.source.syntax.SourceClass;
import dev.qubake.processor.read.source.syntax.Workspace;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Decides what becomes of code that changes a static field. If it runs while the field's class is
 * initialised it joins the slice. Otherwise the field has no one value, and reading it is refused.
 */
public final class Writers {
  /**
   * What changes a field.
   *
   * @param initialisers the static initialisers that may change it
   * @param laterWriter the place of other code that changes it, or null
   */
  record Changes(Set<Part> initialisers, @Nullable String laterWriter) {}

  private final Resolver resolver;
  private final Usages usages;
  private final Map<Part, Changes> changes = new HashMap<>();

  public Writers(Workspace workspace, Resolver resolver) {
    this.resolver = resolver;
    this.usages = new Usages(workspace, resolver);
  }

  Changes of(Part field) {
    return changes.computeIfAbsent(field, this::find);
  }

  private Changes find(Part field) {
    Set<Part> initialisers = new LinkedHashSet<>();
    Set<SourceClass> created = new HashSet<>();
    Function<Part, List<Usages.Usage>> anyCallers =
        part -> {
          if (part.kind() != Part.Kind.METHOD || Usages.mayOverride(part)) {
            created.add(part.owner());
          }
          return usages.callersAndCreators(part);
        };
    String laterWriter = null;
    for (Flow.Change change : Flow.changesOf(field, resolver, usages)) {
      boolean early = findInitialisers(change.part(), field.owner(), initialisers, usages::callers);
      findInitialisers(change.part(), field.owner(), initialisers, anyCallers);
      if (laterWriter == null && change.certain() && (!early || change.deferred())) {
        Part part = change.part();
        laterWriter =
            Names.place(
                part.owner().internalName(),
                part.isStaticInitialiser() ? "<clinit>" : nameOf(part),
                part.owner().unit().file().getName(),
                change.line());
      }
    }
    new Triggers(resolver, created).addTo(initialisers, field.owner());
    return new Changes(initialisers, laterWriter);
  }

  private static String nameOf(Part part) {
    return part.kind() == Part.Kind.METHOD ? part.name() : "<init>";
  }

  /** Adds the initialisers that may run a part, and returns whether only one class's can. */
  private boolean findInitialisers(
      Part start,
      SourceClass owner,
      Set<Part> initialisers,
      Function<Part, List<Usages.Usage>> callersOf) {
    boolean nothingElse = true;
    boolean any = false;
    Set<Part> seen = new HashSet<>(List.of(start));
    Deque<Part> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      Part part = pending.remove();
      if (part.isStaticInitialiser()) {
        initialisers.add(part);
        any = true;
        nothingElse &= part.owner().equals(owner);
      } else {
        List<Usages.Usage> callers = callersOf.apply(part);
        nothingElse &= !callers.isEmpty() && callers.stream().noneMatch(Usages.Usage::isDeferred);
        callers.stream().map(Usages.Usage::part).filter(seen::add).forEach(pending::add);
      }
    }
    return any && nothingElse;
  }
}
