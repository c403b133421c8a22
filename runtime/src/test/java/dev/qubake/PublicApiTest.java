package dev.qubake;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.circuit.Circuit;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * What is public is supported for good, so adding to it must be a decision and removing an error.
 */
class PublicApiTest {
  private static final Path LISTED = Path.of("src/test/resources/public-api.txt");

  @Test
  void thePublicApiIsTheListedOne() throws Exception {
    SortedSet<String> actual = new TreeSet<>();
    Path root = Path.of(Circuit.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> names;
    try (Stream<Path> files = Files.walk(root.resolve("dev"))) {
      names =
          files
              .map(file -> root.relativize(file).toString())
              .filter(name -> name.endsWith(".class"))
              .toList();
    }
    for (String name : names) {
      Class<?> type = Class.forName(name.replaceAll("\\.class$", "").replaceAll("[/\\\\]", "."));
      if (isVisible(type)) {
        actual.add(shortened(type.toGenericString()));
        Stream.<Member[]>of(
                type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
            .flatMap(Stream::of)
            .filter(member -> Modifier.isPublic(member.getModifiers()) && !isInternal(member))
            .map(
                m ->
                    m instanceof Field f ? f.toGenericString() : ((Executable) m).toGenericString())
            .forEach(member -> actual.add(shortened(member)));
      }
    }
    Path found = Files.write(root.resolveSibling("public-api.txt"), actual);
    List<String> listed = Files.readAllLines(LISTED);
    assertThat(actual).as("released API, which must stay").containsAll(listed);
    assertThat(listed)
        .as("new API; if it is meant, copy %s to %s", found, LISTED)
        .containsAll(actual);
  }

  private static boolean isVisible(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return Modifier.isPublic(type.getModifiers())
        && !type.isAnonymousClass()
        && (outer == null || isVisible(outer));
  }

  /** Kotlin compiles internal members to public ones, with a "$" in their names. */
  private static boolean isInternal(Member member) {
    return member.isSynthetic() || member.getName().endsWith("$qubake_runtime");
  }

  private static String shortened(String declaration) {
    return declaration.replaceAll("^public |dev\\.qubake\\.|java\\.(lang|util|math|io)\\.", "");
  }
}
