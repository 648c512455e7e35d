package io.qgrid.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The boundaries of docs/architecture.md. Maven keeps the modules in order, and these rules hold inside and across them. */
class ArchitectureTest {
    private static final String[] FRAMEWORKS = {
        "io.quarkus..", "io.smallrye..", "jakarta..", "org.eclipse.microprofile..", "io.vertx.."
    };
    private static final String[] TRANSPORT = {
        "org.apache.kafka..", "org.apache.avro..", "io.qgrid.messaging..", "io.qgrid.avro..", "io.qgrid.harness.."
    };
    private static final String[] PROBLEM_LAYER = {"io.qgrid.problem..", "io.qgrid.format..", "io.qgrid.job.."};
    private static final String[] LOWER_LAYERS = {
        "io.qgrid.program..",
        "io.qgrid.qubo..",
        "io.qgrid.penalty..",
        "io.qgrid.encoding..",
        "io.qgrid.sample..",
        "io.qgrid.solver.."
    };

    private static final JavaClasses ALL = classesOf(module -> true);
    private static final JavaClasses SOLVERS = classesOf(module -> module.startsWith("solver-"));

    private static List<Path> modules(Predicate<String> wanted) {
        try (Stream<Path> folders = Files.list(Launched.ROOT)) {
            return folders.filter(folder -> Files.isDirectory(folder.resolve("src/main/java"))
                            && wanted.test(folder.getFileName().toString()))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JavaClasses classesOf(Predicate<String> wanted) {
        return new ClassFileImporter()
                .importPaths(modules(wanted).stream()
                        .map(module -> module.resolve("target/classes"))
                        .toList());
    }

    @Test
    void noPackagesDependOnEachOtherInACircle() {
        slices().matching("io.qgrid.(**)").should().beFreeOfCycles().check(ALL);
    }

    @Test
    void solversAndTheLowerLayersKnowNoProblem() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(PROBLEM_LAYER)
                .check(SOLVERS);
        noClasses()
                .that()
                .resideInAnyPackage(LOWER_LAYERS)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(PROBLEM_LAYER)
                .check(ALL);
        noClasses()
                .that()
                .resideInAPackage("io.qgrid.program..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.qgrid.qubo..")
                .check(ALL);
    }

    @Test
    void theAlgorithmsKnowNoTransport() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..service..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(TRANSPORT)
                .check(SOLVERS);
    }

    @Test
    void onlyServicesKnowAFramework() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..service..", "io.qgrid.harness..", "io.qgrid.aggregator..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(FRAMEWORKS)
                .check(ALL);
    }

    @Test
    void theCommandsNameNoSolversCodeButTheCircuitExport() {
        Set<String> solverClasses = SOLVERS.stream().map(JavaClass::getName).collect(Collectors.toSet());
        assertThat(classesOf("cli"::equals).stream()
                        .flatMap(command -> command.getDirectDependenciesFromSelf().stream())
                        .map(dependency -> dependency.getTargetClass())
                        .filter(target -> solverClasses.contains(target.getName()))
                        .map(JavaClass::getSimpleName))
                .containsOnly("CircuitExport");
    }

    @Test
    void noTwoClassesShareAName() {
        Map<String, List<String>> byName = ALL.stream()
                .filter(type -> !type.getPackageName().equals("io.qgrid.avro")
                        && type.getSimpleName().matches("[A-Z].*"))
                .collect(Collectors.groupingBy(
                        JavaClass::getSimpleName, Collectors.mapping(JavaClass::getName, Collectors.toList())));
        assertThat(byName.values())
                .isNotEmpty()
                .filteredOn(names -> names.size() > 1)
                .isEmpty();
    }

    @Test
    void everyPackageSaysWhatItIsFor() throws IOException {
        for (Path module : modules(name -> true)) {
            try (Stream<Path> files = Files.walk(module.resolve("src/main/java"))) {
                assertThat(files.filter(Files::isRegularFile)
                                .map(Path::getParent)
                                .distinct())
                        .allSatisfy(folder -> assertThat(folder.resolve("package-info.java"))
                                .content()
                                .startsWith("/**"));
            }
        }
    }
}
