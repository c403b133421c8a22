package dev.qubake.processor.read.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import javax.annotation.processing.Filer;
import javax.annotation.processing.Messager;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.io.TempDir;

/** The loader under the options, layouts and tools of real builds. */
class BuildsTest {
  private static final String CALLER = "class A { static int f(int x) { return Helper.g(x); } }";

  @TempDir Path directory;
  private Project project;

  @BeforeEach
  void createProject() throws IOException {
    project = new Project(directory);
  }

  private static String helper(int factor) {
    return "public class Helper { public static int g(int x) { return " + factor + " * x; } }";
  }

  @Test
  void windowsFilesInTheDefaultPackageUnderATurkishLocale() throws Exception {
    String text =
        """
        class A {\r
        \tstatic final String TITLE = "€ é",\r
        \t\tI = "x" + late.Generated.value();\r
        \tstatic int f(int x) {\r
        \t\treturn TITLE.codePointAt(0) + x;\r
        \t}\r
        \tstatic class B {\r\tstatic int f(int x) { return 1 / x; }\r}\r
        }""";
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      project.add("A.java", text, Charset.forName("windows-1252")).compile("-encoding", "Cp1252");
    } finally {
      Locale.setDefault(before);
    }
    assertThat(project.outcome("A").values()).startsWith(0x20AC, 0x20AD);
    assertThat(project.outcome("A$B").refusal()).contains("for x = 0, in A.B.f (A.java:8)");
  }

  @Test
  void aSourceWinsOverItsStaleClassFile() throws Exception {
    new Project(directory).add("Helper.java", helper(2)).compile("-proc:none");
    project.add("Helper.java", helper(3)).add("A.java", CALLER);
    project.compile("-cp", project.classes.toString());
    assertThat(project.outcome("A").values()).startsWith(0, 3, 6);
  }

  @Test
  void aHelperMayComeFromTheSourcePath() throws Exception {
    Path helper = project.write("Helper.java", helper(5), UTF_8);
    project.add("A.java", CALLER).compile("-sourcepath", helper.getParent().toString());
    project.assertSameAsCompiled("A");
  }

  @Test
  void aHelperMayComeFromASiblingsClasses() throws Exception {
    Project sibling = new Project(directory.resolve("sibling"));
    sibling.add("Helper.java", helper(4)).compile("-proc:none");
    project.add("A.java", CALLER).compile("-cp", sibling.classes.toString());
    project.assertSameAsCompiled("A", sibling.classes);
  }

  @Test
  void aHelperMayBeInAnotherModuleThatHidesPartOfIt() throws Exception {
    Project library = new Project(directory.resolve("library"));
    library
        .add("module-info.java", "module tools { exports tools; }")
        .add(
            "tools/Api.java",
            "package tools; public class Api { public static int g(int x) { return hidden.Helper.g(x); } }")
        .add("hidden/Helper.java", "package hidden; " + helper(6))
        .compile("-proc:none");
    project
        .add("module-info.java", "module app { requires tools; }")
        .add(
            "app/A.java",
            "package app; import tools.*; class A { static int f(int x) { return Api.g(x); } }")
        .compile("--module-path", library.classes.toString());
    project.assertSameAsCompiled("app.A", library.classes);
  }

  @Test
  void testSourcesPatchedIntoAModuleSeeItsMainClasses() throws Exception {
    Project main = new Project(directory.resolve("main"));
    main.add("module-info.java", "module app {}")
        .add("app/Helper.java", "package app; " + helper(9))
        .compile("-proc:none");
    project.add("app/A.java", "package app; " + CALLER);
    project.compile(
        "--module-path",
        main.classes.toString(),
        "--patch-module",
        "app=" + directory.resolve("my sources"));
    project.assertSameAsCompiled("app.A", main.classes);
  }

  @Test
  void aClassFromALaterRoundIsWaitedFor() throws Exception {
    project.add(
        "A.java",
        "import late.*; class A { static int f(int x) { return x + Generated.value(); } }");
    project.add("B.java", "class B { static int f(int x) { return x; } }").compile();
    project.assertSameAsCompiled("A");
    assertThat(project.outcome("A").round()).isEqualTo(2);
    assertThat(project.outcome("B").round()).isEqualTo(1);
  }

  @Test
  void anOrdinaryErrorIsJavacsAloneAndHidesNoOtherMember() throws Exception {
    project.add(
        "A.java",
        """
        class A {
          static int f(int x) { return "text"; }
          static class Missing { static int f(int x) { return y; } }
          static class Sound { static int f(int x) { return x; } }
          static class Flow { static int f(int x) { } }
        }""");
    project.compile();
    assertThat(project.errors()).hasSize(2).noneMatch(error -> error.contains("qubake"));
    assertThat(project.outcome("A$Sound").values()).startsWith(0, 1, 2);
    assertThat(project.outcome("A$Flow").refusal()).contains("A.java:5: missing return statement");
  }

  @Test
  void anErrorThatJavacNeverGetsToIsStillShown() throws Exception {
    project.add("A.java", "import p.ACircuits;\nclass A { static int f(int x) { return y; } }");
    project.add("B.java", "class B { static Missing f(int x) { return null; } }").compile();
    assertThat(project.errors()).hasSize(3);
    assertThat(project.errors().get(2)).startsWith("2: [qubake:no-code]").contains("variable y");
  }

  @Test
  void codeThatOnlyJavacAcceptsStillFailsTheBuild() throws Exception {
    project.add(
        "A.java", "class A {\n static int f(int x) { return jdk.internal.misc.VM.initLevel(); } }");
    project.compile("--add-exports", "java.base/jdk.internal.misc=ALL-UNNAMED");
    assertThat(project.errors()).singleElement().asString().startsWith("2: [qubake:no-code]");
  }

  @Test
  void whatLombokWouldChangeUnseenIsRefused() throws Exception {
    project.add("lombok/Data.java", "package lombok; public @interface Data {}");
    project.add(
        "A.java",
        """
        import lombok.*;
        @Data class A {
          static int f(int x) { return new A().equals(new A()) ? 1 : 0; }
          static class Unmade { static int f(int x) { return x; } }
        }""");
    assertThat(project.compile().outcome("A").refusal()).contains("Lombok's @Data");
    project.assertSameAsCompiled("A$Unmade");
  }

  @Test
  void previewFeaturesRun() throws Exception {
    project.add(
        "A.java",
        "class A { static int f(int x) { Object o = x; return switch (o) { case Integer i -> i + 1; default -> 0; }; } }");
    project.compile("--enable-preview", "--release", Integer.toString(Runtime.version().feature()));
    assertThat(project.outcome("A").values()).startsWith(1, 2, 3);
  }

  @Test
  void anOlderReleaseHidesNewerMethods() throws Exception {
    project.add(
        "Own.java",
        "package own; public class Own { public static int clamp(long a, long b, long c) { return 9; } }");
    project.add(
        "A.java",
        "import static java.lang.Math.*; import static own.Own.*; class A { static int f(int x) { return clamp(x, 1, 2); } }");
    assertThat(project.compile("--release", "17").outcome("A").values()).containsOnly(9);
  }

  @Test
  @EnabledForJreRange(minVersion = 25)
  void theNewestLanguageRuns() throws Exception {
    project.add(
        "A.java",
        """
        import module java.base;
        sealed interface Shape {}
        record Square(int side) implements Shape {}
        enum Dot implements Shape { ONE }
        class Base { Base(int size) {} }
        class Early extends Base {
          Early() { int size = 1; super(size); late.Generated.value(); }
          static int one() { return List.of(1).getFirst(); }
        }
        static int f(int x) {
          Shape shape = x == 0 ? Dot.ONE : new Square(x);
          return switch (shape) {
            case Square(int side) when side > 8 -> side;
            case Square _ -> Early.one();
            case Dot.ONE -> -1;
          };
        }
        void main() { IO.println(late.Generated.value()); }""");
    project.compile().assertSameAsCompiled("A");
  }

  @Test
  void wrappersOfGradleAndIntelliJNest() throws Exception {
    project.wrapping(javac -> intelliJ(new Gradle(intelliJ(javac))));
    project.add("A.java", CALLER).add("Helper.java", helper(7)).compile();
    project.assertSameAsCompiled("A");
  }

  private static final String METADATA =
      "package kotlin; import java.lang.annotation.*; @Retention(RetentionPolicy.RUNTIME) public @interface Metadata {}";
  private static final String STUB =
      "@kotlin.Metadata class A { static int f(int x) { return 0; } }";

  @Test
  void aKotlinStubIsNeverCompiled() throws Exception {
    project.add("kotlin/Metadata.java", METADATA).add("A.java", STUB).compile();
    assertThat(project.outcome("A").refusal()).contains("[qubake:no-code]", "docs/kotlin.md");
    // The output now holds the stub's class file, which must not pass for Kotlin's either.
    Project again = new Project(directory).add("kotlin/Metadata.java", METADATA);
    assertThat(again.add("A.java", STUB).compile().outcome("A").refusal()).contains("stub");
  }

  @Test
  void aKotlinMemberRunsFromItsClassFileAndMayCallJavaSources() throws Exception {
    new Project(directory)
        .add("A.java", CALLER)
        .add("Helper.java", helper(2))
        .compile("-proc:none", "-g:none");
    Files.delete(directory.resolve("my sources/A.java"));
    project.add("kotlin/Metadata.java", METADATA).add("A.java", STUB).add("Helper.java", helper(8));
    assertThat(project.compile("-proc:only").outcome("A").values()).startsWith(0, 8, 16);
  }

  @Test
  void aKotlinClassFileFromBeforeTheAnnotationIsRefused() throws Exception {
    new Project(directory)
        .add("kotlin/Metadata.java", METADATA)
        .add("A.java", STUB)
        .compile("-proc:none", "-g:none");
    project.add("kotlin/Metadata.java", METADATA);
    project.add("A.java", STUB.replace("static", "@dev.qubake.annotation.Oracle static"));
    assertThat(project.compile("-proc:only").outcome("A").refusal()).contains("out of date");
  }

  @Test
  @EnabledForJreRange(minVersion = 25)
  void primitivePatternsRun() throws Exception {
    project.add(
        "A.java",
        "class A { static int f(int x) { return x * 100 instanceof byte b ? b : switch (x) { case 2 -> 0; case int i -> -i; }; } }");
    project.compile("--enable-preview", "--release", Integer.toString(Runtime.version().feature()));
    assertThat(project.outcome("A").values()).startsWith(0, 100, 0, -3);
  }

  @Test
  void aKotlinTableThatAnotherFunctionChangesIsRefused() throws Exception {
    String compiled =
        """
        @kotlin.Metadata class A {
          static final int[] FILLED = new int[1], CHANGED = new int[1];
          static { fill(); }
          static void fill() { FILLED[0] = 4; }
          static int[] getChanged() { return CHANGED; }
          static class Companion { void tweak() { int[] alias = getChanged(); alias[0]++; } }
          static int f(int x) { return FILLED[0]; }
          static class B { static int f(int x) { return CHANGED[0]; } }
        }""";
    new Project(directory)
        .add("kotlin/Metadata.java", METADATA)
        .add("A.java", compiled)
        .compile("-proc:none", "-g:none");
    project.add("kotlin/Metadata.java", METADATA).add("A.java", compiled).compile("-proc:only");
    assertThat(project.outcome("A").values()).containsOnly(4);
    assertThat(project.outcome("A$B").refusal()).contains("which A.Companion.tweak changes");
  }

  private static ProcessingEnvironment intelliJ(ProcessingEnvironment delegateTo) {
    InvocationHandler handler = (proxy, method, arguments) -> method.invoke(delegateTo, arguments);
    return (ProcessingEnvironment)
        Proxy.newProxyInstance(
            BuildsTest.class.getClassLoader(),
            new Class<?>[] {ProcessingEnvironment.class},
            handler);
  }

  private record Gradle(ProcessingEnvironment delegate) implements ProcessingEnvironment {
    @Override
    public Map<String, String> getOptions() {
      return delegate.getOptions();
    }

    @Override
    public Messager getMessager() {
      return delegate.getMessager();
    }

    @Override
    public Filer getFiler() {
      return delegate.getFiler();
    }

    @Override
    public Elements getElementUtils() {
      return delegate.getElementUtils();
    }

    @Override
    public Types getTypeUtils() {
      return delegate.getTypeUtils();
    }

    @Override
    public SourceVersion getSourceVersion() {
      return delegate.getSourceVersion();
    }

    @Override
    public Locale getLocale() {
      return delegate.getLocale();
    }
  }
}
