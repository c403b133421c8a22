package dev.qubake.processor.read.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Each resource holds many files, compiled together. A line {@code === a/B} starts one in package
 * {@code a}. Text after the name is what its method's refusal must say. Any other method must give,
 * in the first round, the values of the whole class.
 */
class SlicingTest {
  private static final Pattern HEADING = Pattern.compile("(\\S+)/(\\S+) ?(.*)\n");

  @TestFactory
  List<DynamicTest> sourceForms(@TempDir Path directory) throws IOException {
    return cases("forms.txt", directory);
  }

  @TestFactory
  List<DynamicTest> tablesAreSeenWholeOrRefused(@TempDir Path directory) throws IOException {
    return cases("tables.txt", directory);
  }

  @TestFactory
  List<DynamicTest> everyWayToFillATableCounts(@TempDir Path directory) throws IOException {
    return cases("fillings.txt", directory);
  }

  private static List<DynamicTest> cases(String resource, Path directory) throws IOException {
    Project project = new Project(directory);
    Map<String, String> refusals = new TreeMap<>();
    try (InputStream in = SlicingTest.class.getResourceAsStream(resource)) {
      for (String file : new String(in.readAllBytes(), UTF_8).split("(?m)^=== ")) {
        Matcher heading = HEADING.matcher(file);
        if (heading.lookingAt()) {
          project.add(
              heading.group(1) + "/" + heading.group(2) + ".java",
              "package " + heading.group(1) + "; " + file.substring(heading.end()));
          refusals.put(heading.group(1) + "." + heading.group(2), heading.group(3));
        }
      }
    }
    assertThat(project.compile().errors()).isEmpty();
    List<DynamicTest> tests = new ArrayList<>();
    for (String name : project.probedClasses()) {
      String refusal = refusals.getOrDefault(name, "");
      tests.add(
          dynamicTest(
              name,
              () -> {
                if (refusal.isEmpty()) {
                  project.assertSameAsCompiled(name);
                  assertThat(project.outcome(name).round()).isEqualTo(1);
                } else {
                  assertThat(project.outcome(name).refusal()).contains(refusal);
                }
              }));
    }
    assertThat(tests).hasSizeGreaterThan(20);
    return tests;
  }
}
