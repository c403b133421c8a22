package dev.qubake.processor.emit;

import dev.qubake.processor.model.Refusal;
import dev.qubake.processor.model.Tag;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import javax.annotation.processing.Filer;
import javax.annotation.processing.FilerException;
import javax.lang.model.element.Element;
import javax.tools.JavaFileObject;
import javax.tools.StandardLocation;

/** Hands generated classes to the compiler. Use it on the compiler's thread. */
public final class SourceWriter {
  private final Filer filer;

  public SourceWriter(Filer filer) {
    this.filer = filer;
  }

  /** Writes the whole file or none of it. */
  public void write(CircuitsClass generated, List<? extends Element> origins) {
    String name = generated.qualifiedName();
    String source = generated.source();
    JavaFileObject file = null;
    try {
      file = filer.createSourceFile(name, origins.toArray(new Element[0]));
      try (Writer out = file.openWriter()) {
        out.write(source);
      }
    } catch (FilerException e) {
      acceptExisting(name, source);
    } catch (IOException e) {
      if (file != null) {
        file.delete();
      }
      throw new Refusal(
          Tag.OUTPUT,
          "%s cannot be written: %s. Check the folder for generated sources.".formatted(name, e));
    }
  }

  /** A second {@code javac *.java} finds the first one's output among its inputs. */
  private void acceptExisting(String name, String source) {
    String existing;
    try {
      String path = name.replace('.', '/') + ".java";
      existing =
          filer
              .getResource(StandardLocation.SOURCE_OUTPUT, "", path)
              .getCharContent(true)
              .toString();
    } catch (IOException | IllegalArgumentException e) {
      existing = "";
    }
    if (existing.equals(source)) {
      return;
    }
    if (existing.startsWith("// " + CircuitsClass.HEADER)) {
      throw new Refusal(
          Tag.OUTPUT,
          ("An outdated %s is among the files to compile, so it cannot be replaced. Delete it, and"
                  + " keep generated sources apart from yours with javac's -d or -s.")
              .formatted(name));
    }
    throw new Refusal(
        Tag.NAME_CLASH,
        ("%s cannot be generated, because that class is among the sources. Rename it or the"
                + " annotated type; if an earlier build generated it, leave it out.")
            .formatted(name));
  }
}
