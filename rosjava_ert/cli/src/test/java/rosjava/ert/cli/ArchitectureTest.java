package rosjava.ert.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
        new String[] {
          "kernels", "text", "planning", "ros", "messages", "simulation", "node", "cli"
        }) {
      modules = modules.layer(module).definedBy("rosjava.ert." + module + "..");
    }
    modules
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("node")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("simulation")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("messages")
        .mayOnlyBeAccessedByLayers("simulation", "node", "cli")
        .whereLayer("ros")
        .mayOnlyBeAccessedByLayers("messages", "simulation", "node", "cli")
        .whereLayer("planning")
        .mayOnlyBeAccessedByLayers("simulation", "node", "cli")
        .whereLayer("text")
        .mayOnlyBeAccessedByLayers("planning", "messages", "node", "cli")
        .whereLayer("kernels")
        .mayOnlyBeAccessedByLayers("planning", "node", "cli")
        .check(PRODUCT);
  }

  /** Each room uses only those before it, and none is missing from the list. */
  @ParameterizedTest
  @CsvSource({
    "planning, geometry model kinematics scene description collision.exact collision.proof collision.filter occupancy constraint trajectory threads experience settings problem preparation search search.rivals search.race optimise blend cartesian sequence manipulation study",
    "node, convert convert.scene convert.trajectory convert.request convert.manipulation monitor sensing markers execution fake goal endpoint diagnostics setup"
  })
  void aRequestPassesThroughTheRoomsOnce(String module, String order) {
    String root = "rosjava.ert." + module;
    List<String> rooms = new ArrayList<>();
    Arrays.stream(order.split(" ")).forEach(room -> rooms.add(root + "." + room));
    rooms.add(root);
    classes()
        .that()
        .resideInAPackage(root + "..")
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .resideInAnyPackage(rooms.toArray(String[]::new))
        .check(PRODUCT);
    for (int i = 0; i + 1 < rooms.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage(rooms.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(rooms.subList(i + 1, rooms.size()).toArray(String[]::new))
          .check(PRODUCT);
    }
  }

  @Test
  void theProofUsesNothingOfTheFilter() {
    noClasses()
        .that()
        .resideInAPackage("..collision.proof")
        .or()
        .haveNameMatching(".*\\.(TrajectoryProof|ConstraintProof|CommandProof|LimitCheck)")
        .should()
        .transitivelyDependOnClassesThat()
        .resideInAPackage("..collision.filter")
        .check(PRODUCT);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            PRODUCT.stream()
                .filter(
                    type ->
                        type.isTopLevelClass()
                            && !type.getName().matches(".*(_msgs|_srvs|\\.msg)\\..*"))
                .map(type -> type.getSimpleName())
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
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
