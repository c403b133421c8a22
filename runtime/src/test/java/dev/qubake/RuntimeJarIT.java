package dev.qubake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, as a Java user who has nothing else sees it. */
class RuntimeJarIT {
  private static final Path JAR = Path.of(System.getProperty("runtime.jar"));

  @Test
  void staysUnder300KiB() throws IOException {
    assertThat(Files.size(JAR)).isLessThan(300 * 1024);
  }

  @Test
  void isAModuleThatNeedsOnlyJavaBase() {
    ModuleDescriptor module = ModuleFinder.of(JAR).find("dev.qubake").orElseThrow().descriptor();
    assertThat(module.requires())
        .filteredOn(r -> !r.modifiers().contains(ModuleDescriptor.Requires.Modifier.STATIC))
        .map(ModuleDescriptor.Requires::name)
        .containsExactly("java.base");
  }

  @Test
  void everyJavaClassLoadsWithoutKotlin() throws Exception {
    try (JarFile jar = new JarFile(JAR.toFile());
        URLClassLoader alone = new URLClassLoader(new URL[] {JAR.toUri().toURL()}, null)) {
      List<String> names =
          jar.stream()
              .map(JarEntry::getName)
              .filter(name -> name.matches("dev/qubake/(?!dsl/).*\\.class"))
              .toList();
      assertThat(names).hasSizeGreaterThan(50);
      for (String name : names) {
        Class<?> loaded = Class.forName(name.replace(".class", "").replace('/', '.'), true, alone);
        assertThat(loaded.getDeclaredMethods()).allMatch(m -> !m.toString().contains("kotlin"));
      }
    }
  }

  @Test
  void aJavaProgramCompilesCleanlyAndRunsOnTheJarAlone(@TempDir Path dir) throws Exception {
    Path source =
        Files.writeString(
            dir.resolve("Main.java"),
            """
            import dev.qubake.circuit.*;
            import dev.qubake.construct.*;
            import dev.qubake.export.*;
            import dev.qubake.simulate.*;

            class Main {
              public static void main(String[] arguments) {
                Circuit swap = Transpositions.of(5, 3, 28, Settings.DEFAULT);
                String name = swap.registers().get(0).name();
                System.out.println("image " + Simulator.of(swap).with(name, 3).evaluate().get(name));
                System.out.println(OpenQasm.v2(swap));
              }
            }
            """);
    assertThat(run("javac", "-Xlint:all", "-Werror", "-cp", JAR.toString(), source.toString()))
        .isEmpty();
    assertThat(run("java", "-verbose:class", "-cp", JAR + File.pathSeparator + dir, "Main"))
        .contains("image 28", "OPENQASM 2.0;")
        .doesNotContain("kotlin.", "dev.qubake.dsl");
  }

  private static String run(String... command) throws IOException, InterruptedException {
    command[0] = Path.of(System.getProperty("java.home"), "bin", command[0]).toString();
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
