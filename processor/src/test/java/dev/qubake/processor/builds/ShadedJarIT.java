package dev.qubake.processor.builds;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.processor.QubakeProcessor;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

/**
 * The processor shares a class loader with other processors, so it must bring nothing of theirs.
 */
class ShadedJarIT {
  private static final Map<String, String> FILES = new TreeMap<>();

  @BeforeAll
  static void readJar() throws IOException {
    try (ZipFile jar = new ZipFile(Project.PROCESSOR)) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (!entry.isDirectory()) {
          FILES.put(
              entry.getName(), new String(jar.getInputStream(entry).readAllBytes(), ISO_8859_1));
        }
      }
    }
  }

  @Test
  void everyLibraryIsRelocated() {
    assertThat(FILES.keySet())
        .filteredOn(name -> name.endsWith(".class"))
        .allMatch(name -> name.startsWith("dev/qubake/processor/"))
        .contains(
            "dev/qubake/processor/shaded/asm/ClassReader.class",
            "dev/qubake/processor/shaded/javapoet/JavaFile.class",
            "dev/qubake/processor/shaded/sat4j/specs/ISolver.class");
    assertThat(FILES.keySet().stream().filter(ShadedJarIT::usesAnOriginalName)).isEmpty();
  }

  private static boolean usesAnOriginalName(String file) {
    if (!file.endsWith(".class")) {
      return false;
    }
    // Rewriting drops the unused entries that javac leaves for the owners of inlined constants.
    ClassWriter used = new ClassWriter(0);
    new ClassReader(FILES.get(file).getBytes(ISO_8859_1)).accept(used, 0);
    String text = new String(used.toByteArray(), ISO_8859_1);
    return Stream.of("org/objectweb/", "org/sat4j/", "com/palantir/").anyMatch(text::contains);
  }

  @Test
  void processorIsRegisteredAndNotAsIncremental() {
    assertThat(FILES.get("META-INF/services/javax.annotation.processing.Processor").lines())
        .containsExactly(QubakeProcessor.class.getName());
    assertThat(FILES.keySet()).noneMatch(name -> name.startsWith("META-INF/gradle/"));
  }

  @Test
  void licencesOfTheLibrariesAreIncluded() {
    assertThat(FILES.get("META-INF/third-party/NOTICE.txt")).contains("ASM", "JavaPoet", "Sat4j");
    assertThat(FILES.get("META-INF/third-party/asm-LICENSE.txt")).contains("INRIA");
    assertThat(FILES.get("META-INF/third-party/javapoet-LICENSE.txt")).contains("Apache License");
    assertThat(FILES.get("about.html")).contains("Eclipse Public License", "MiniSat");
  }
}
