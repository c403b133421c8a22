package dev.qubake.processor.read.source.slice;

import dev.qubake.processor.read.source.syntax.Part;
import dev.qubake.processor.read.source.syntax.SourceClass;
import dev.qubake.processor.read.source.syntax.Unit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The parts of the sources that one or more members need. */
public final class Slice {
  /** How much of a part is kept. */
  public enum Extent {
    NOTHING,
    /** Its signature, which other parts need in order to compile. It never runs. */
    STUB,
    WHOLE
  }

  final Map<Part, Extent> parts = new LinkedHashMap<>();
  final Set<Unit.Import> imports = new HashSet<>();
  final Set<String> compiled = new LinkedHashSet<>();
  final Map<String, String> writers = new HashMap<>();
  final Map<String, SourceClass> classes = new LinkedHashMap<>();

  /** Adds what another slice keeps. */
  public void addAll(Slice other) {
    other.parts.forEach(
        (part, extent) -> parts.merge(part, extent, (a, b) -> a.compareTo(b) > 0 ? a : b));
    imports.addAll(other.imports);
    compiled.addAll(other.compiled);
    classes.putAll(other.classes);
  }

  public Extent extent(Part part) {
    return parts.getOrDefault(part, Extent.NOTHING);
  }

  public boolean keeps(Unit.Import declaration) {
    return imports.contains(declaration);
  }

  public Set<Unit> units() {
    Set<Unit> units = new LinkedHashSet<>();
    classes.values().forEach(type -> units.add(type.unit()));
    return units;
  }

  /** Returns the kept class of an internal name, or null. */
  public @Nullable SourceClass keptClass(String internalName) {
    return classes.get(internalName);
  }

  /** Returns the qualified names of the compiled top-level classes that the slice names. */
  public Set<String> compiledClasses() {
    return compiled;
  }

  /** Returns the place of code that changes a kept static field after initialisation, or null. */
  public @Nullable String writerOf(String owner, String field) {
    return writers.get(owner + "." + field);
  }
}
