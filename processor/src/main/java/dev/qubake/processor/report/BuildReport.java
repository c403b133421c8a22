package dev.qubake.processor.report;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.qubake.circuit.Circuit;
import dev.qubake.construct.Settings;
import dev.qubake.export.OpenQasm;
import dev.qubake.processor.synthesize.Choice;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes index.html, and beside it each circuit in both versions of OpenQASM. */
public final class BuildReport {
  private static final int LONGEST_STEM = 120;

  /**
   * One generated circuit. All its strings are plain text.
   *
   * @param name the generated method, such as {@code a.b.FooCircuits.swapEnds}
   * @param mapping what the circuit does
   * @param settings what was asked of synthesis
   * @param choice what synthesis gave
   * @param check the verification that ran
   */
  public record Entry(
      String name, String mapping, Settings settings, Choice choice, String check) {}

  /** A circuit in one format: the file, or else the reason why there is none. */
  record Export(String format, String file, @Nullable String refusal) {}

  /** An entry with its anchor in the page and its files. */
  record Section(Entry entry, String id, List<Export> exports) {}

  private BuildReport() {}

  /**
   * Writes the report, which does not depend on the order of the entries, and returns its page.
   * Files of the same names are replaced, and all others are left alone.
   */
  public static Path write(Path directory, List<Entry> entries) throws IOException {
    if (!Files.isDirectory(directory)) {
      Files.createDirectories(directory);
    }
    List<Section> sections = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (Entry entry : entries.stream().sorted(Comparator.comparing(Entry::name)).toList()) {
      String stem = uniqueStem(entry.name(), taken);
      Circuit circuit = entry.choice().circuit();
      List<Export> exports =
          List.of(export(directory, stem, 2, circuit), export(directory, stem, 3, circuit));
      sections.add(new Section(entry, stem, exports));
    }
    Path page = directory.resolve("index.html");
    try (Writer out = Files.newBufferedWriter(page, US_ASCII)) {
      new ReportPage(out).write(sections);
    }
    return page;
  }

  private static Export export(Path directory, String stem, int version, Circuit circuit)
      throws IOException {
    String format = "OpenQASM " + version;
    String file = stem + ".v" + version + ".qasm";
    try (Writer out = Files.newBufferedWriter(directory.resolve(file), US_ASCII)) {
      if (version == 2) {
        OpenQasm.v2(circuit, out);
      } else {
        OpenQasm.v3(circuit, out);
      }
      return new Export(format, file, null);
    } catch (IllegalArgumentException inexpressible) {
      Files.delete(directory.resolve(file));
      return new Export(format, file, inexpressible.getMessage());
    }
  }

  /** Returns a name that is safe in a URL and on any file system, even one that ignores case. */
  private static String uniqueStem(String name, Set<String> taken) {
    // Keeps the end of a long name, where the member is. Windows reserves "aux" and "aux.anything".
    String safe =
        name.substring(Math.max(0, name.length() - LONGEST_STEM))
            .replaceAll("[^A-Za-z0-9_.]|^\\.", "_")
            .replaceFirst("(?i)^(con|prn|aux|nul|com[0-9]|lpt[0-9])(?=\\.|$)", "_$1");
    String stem = safe;
    for (int n = 2; !taken.add(stem.toLowerCase(Locale.ROOT)); n++) {
      stem = safe + "-" + n;
    }
    return stem;
  }
}
