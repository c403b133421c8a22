package dev.qubake.processor.read.source;

import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import dev.qubake.processor.read.source.slice.Slice;
import dev.qubake.processor.read.source.slice.SlicedFile;
import dev.qubake.processor.read.source.syntax.Part;
import dev.qubake.processor.read.source.syntax.SourceFile;
import dev.qubake.processor.read.source.syntax.Unit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;

/**
 * Compiles all slices together. If that fails, the slices that hold the errors are set aside and
 * the rest are compiled again.
 */
final class SliceBuild {
  private final Map<Slice, Loaded.Broken> broken = new HashMap<>();
  private Map<String, byte[]> classes = Map.of();

  SliceBuild(Collection<Slice> slices, InnerCompiler compiler, ClassPath classPath) {
    List<Slice> sound = new ArrayList<>(slices);
    sound.removeIf(slice -> slice.units().isEmpty());
    while (!sound.isEmpty()) {
      Slice union = new Slice();
      sound.forEach(union::addAll);
      Map<SourceFile, SlicedFile> files = new LinkedHashMap<>();
      for (Unit unit : union.units()) {
        SlicedFile sliced = new SlicedFile(unit, union);
        files.put(sliced.file(), sliced);
      }
      InnerCompiler.Result result =
          compiler.compile(
              List.copyOf(files.keySet()), classPath.signatureClosure(union.compiledClasses()));
      if (result.errors().isEmpty()) {
        classes = result.classes();
        return;
      }
      for (Diagnostic<? extends JavaFileObject> error : result.errors()) {
        blame(
            error,
            error.getSource() instanceof SourceFile file ? files.get(file) : null,
            union,
            sound);
      }
      sound.removeIf(broken::containsKey);
    }
  }

  /** Returns the compiled classes of all sound slices, by internal name. */
  Map<String, byte[]> classes() {
    return classes;
  }

  Loaded.@Nullable Broken errorIn(Slice slice) {
    return broken.get(slice);
  }

  private void blame(
      Diagnostic<? extends JavaFileObject> error,
      @Nullable SlicedFile file,
      Slice union,
      List<Slice> slices) {
    Part part = file == null ? null : file.partAt(error.getPosition());
    Unit.Import declaration = file == null ? null : file.importAt(error.getPosition());
    for (Slice slice : slices) {
      boolean affected;
      if (part != null) {
        affected = slice.extent(part) == union.extent(part);
      } else if (declaration != null) {
        affected = slice.keeps(declaration);
      } else {
        affected = file == null || slice.units().contains(file.unit());
      }
      if (affected) {
        Unit unit = file == null ? slice.units().iterator().next() : file.unit();
        String holder = (part == null ? unit.topLevel().get(0) : part.owner()).topLevelName();
        broken.merge(
            slice,
            describe(error, unit, holder, file != null && file.isInBody(error.getPosition())),
            (first, next) -> first.unresolved() || !next.unresolved() ? first : next);
      }
    }
  }

  private static Loaded.Broken describe(
      Diagnostic<? extends JavaFileObject> error, Unit unit, String holder, boolean inBody) {
    String code = String.valueOf(error.getCode());
    boolean unresolved =
        code.matches("compiler\\.err\\.(cant\\.resolve|cant\\.access|doesnt\\.exist).*");
    String message =
        error.getMessage(Locale.ROOT).strip().replaceAll("\\s*\\R\\s*", "; ").replaceAll(" +", " ");
    Refusal refusal =
        new Refusal(
            Tag.NO_CODE,
            "The code does not compile, at %s:%s: %s. Fix that. If it uses the circuits being generated or members that Lombok adds, write those out, or move them to a module that is compiled first."
                .formatted(unit.file().getName(), error.getLineNumber(), message));
    return new Loaded.Broken(unresolved, refusal, holder, inBody);
  }
}
