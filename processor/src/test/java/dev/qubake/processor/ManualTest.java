package dev.qubake.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qubake.processor.model.Limit;
import dev.qubake.processor.model.Tag;
import dev.qubake.processor.read.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Keeps the manual's tables and examples in step with the processor. */
class ManualTest {
  private static List<String> find(String page, String regex) throws IOException {
    String text = Files.readString(Path.of("../docs", page));
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }

  @Test
  void everyTagIsListedWithACauseAndARemedy() throws IOException {
    assertThat(find("errors.md", "(?m)^\\| `(\\[qubake:.*?])` \\| \\S.* \\| \\S.* \\|$"))
        .containsExactlyInAnyOrderElementsOf(Arrays.stream(Tag.values()).map(Tag::label).toList());
  }

  @Test
  void everyOptionIsListedAndEveryLimitWithItsDefault() throws IOException {
    assertThat(find("annotations.md", "(?m)^\\| `(qubake\\.\\w+)` \\|"))
        .containsExactlyInAnyOrderElementsOf(Options.names());
    for (Limit limit : Limit.values()) {
      assertThat(find("annotations.md", "(?m)^\\| `" + limit.option() + "` \\| (\\S+) \\|"))
          .as(limit.option())
          .containsExactly(String.format(Locale.ROOT, "%,d", limit.defaultValue()));
    }
  }

  @Test
  void examplesCompile() throws IOException {
    List<String> examples = find("annotations.md", "(?s)```java\n(.*?)```");
    assertThat(examples).isNotEmpty();
    assertThat(TestBuild.members(String.join("", examples)).succeeds().warnings()).isEmpty();
  }
}
