package rosjava.ert.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Keeps the arrows between modules and packages one-way, and libraries where they belong. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("rosjava.ert");

  @Test
  void modulesUseOnlyThoseBelowThem() {
    var modules = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String module :
        new String[] {"kernels", "text", "planning", "ros", "messages", "node", "cli"}) {
      modules = modules.layer(module).definedBy("rosjava.ert." + module + "..");
    }
    modules
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("node")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("messages")
        .mayOnlyBeAccessedByLayers("node", "cli")
        .whereLayer("ros")
        .mayOnlyBeAccessedByLayers("messages", "node", "cli")
        .whereLayer("planning")
        .mayOnlyBeAccessedByLayers("node", "cli")
        .whereLayer("text")
        .mayOnlyBeAccessedByLayers("planning", "messages", "node", "cli")
        .whereLayer("kernels")
        .mayOnlyBeAccessedByLayers("planning", "node", "cli")
        .check(PRODUCT);
  }

  @Test
  void packagesFormNoCycle() {
    slices()
        .matching("rosjava.ert.(**)")
        .should()
        .beFreeOfCycles()
        // Hand-written parts of generated codecs.
        .ignoreDependency(resideInAPackage("rosjava.ert.messages.*"), simpleName("Melodic"))
        .check(PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({
    "jdk.incubator.vector.., rosjava.ert.kernels",
    "io.netty.., rosjava.ert.ros..",
    "java.sql.., rosjava.ert.planning.experience",
    "org.yaml.., rosjava.ert.text",
    "picocli.., rosjava.ert.cli.."
  })
  void aLibraryIsUsedInOnePlace(String library, String home) {
    noClasses()
        .that()
        .resideOutsideOfPackage(home)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PRODUCT);
  }
}
