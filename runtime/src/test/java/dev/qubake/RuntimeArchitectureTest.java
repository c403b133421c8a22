package dev.qubake;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.qubake.circuit.Circuit;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class RuntimeArchitectureTest {
  private static final JavaClasses RUNTIME =
      new ClassFileImporter()
          .importUrl(Circuit.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void packagesHaveNoCycle() {
    slices().matching("dev.qubake.(**)").should().beFreeOfCycles().check(RUNTIME);
  }

  @Test
  void javaCodeNeedsOnlyTheJdk() {
    classes()
        .that()
        .resideOutsideOfPackage("dev.qubake.dsl")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "java..", "org.jspecify..", "dev.qubake.[annotation|circuit|construct|export|simulate]")
        .check(RUNTIME);
  }

  /** Kotlin reads the types of a null-marked package as ordinary ones, not as platform types. */
  @Test
  void everyJavaPackageIsNullMarked() {
    assertThat(RUNTIME.getPackage("dev.qubake").getSubpackagesInTree())
        .filteredOn(each -> !each.getName().equals("dev.qubake.dsl"))
        .isNotEmpty()
        .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
  }

  @Test
  void theDslReceiverIsUnderADslMarker() {
    assertThat(RUNTIME.get("dev.qubake.dsl.CircuitScope").isMetaAnnotatedWith("kotlin.DslMarker"))
        .isTrue();
  }
}
