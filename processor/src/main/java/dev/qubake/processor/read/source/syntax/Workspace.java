package dev.qubake.processor.read.source.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sources and classes that the compilation can see. */
public interface Workspace {
  /**
   * A top-level class.
   *
   * @param source its file, or null if it is to be read from a class file
   */
  record Found(String qualifiedName, @Nullable SourceFile source) {}

  /** Returns the top-level class of a name as a file sees it, or null if there is none yet. */
  @Nullable Found find(String qualifiedName, SourceFile from);

  /** Returns the Java sources that are being compiled. */
  List<SourceFile> sources();

  Unit parse(SourceFile file);
}
