package dev.qubake.processor;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class ProcessorArchitectureTest {
  private static final String ROOT = "dev.qubake.processor";
  private static final JavaClasses PROCESSOR =
      new ClassFileImporter()
          .importUrl(QubakeProcessor.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void packagesHaveNoCycle() {
    slices().matching("dev.qubake.(**)").should().beFreeOfCycles().check(PROCESSOR);
    slices().matching(ROOT + ".(*)..").should().beFreeOfCycles().check(PROCESSOR);
  }

  @Test
  void onlyReadingAndEmittingKnowTheCompilersModel() {
    noClasses()
        .that()
        .resideOutsideOfPackages(ROOT, ROOT + ".read..", ROOT + ".emit..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "javax.lang.model.element..", "javax.lang.model.type..", "javax.lang.model.util..")
        .check(PROCESSOR);
  }

  @Test
  void synthesisSeesSpecificationsAndNeverCode() {
    noClasses()
        .that()
        .resideInAnyPackage(ROOT + ".synthesize..", ROOT + ".verify..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(ROOT + ".read..", ROOT + ".bytecode..", ROOT + ".emit..")
        .check(PROCESSOR);
  }
}
