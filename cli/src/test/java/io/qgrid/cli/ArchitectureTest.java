package io.qgrid.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The module boundaries of docs/architecture.md. */
class ArchitectureTest {
    private static final String[] CORE = Stream.of(
                    "input", "instance", "format", "encoding", "penalty", "sample", "solver", "job")
            .map(name -> "io.qgrid." + name + "..")
            .toArray(String[]::new);

    private static final String[] ALGORITHMS = {"io.qgrid.classical..", "io.qgrid.annealer..", "io.qgrid.qaoa.."};
    private static final String[] FRAMEWORKS = {
        "io.quarkus..", "io.smallrye..", "jakarta..", "org.eclipse.microprofile..", "io.vertx.."
    };
    private static final String[] TRANSPORT = {
        "org.apache.kafka..", "org.apache.avro..", "io.qgrid.messaging..", "io.qgrid.avro..", "io.qgrid.harness.."
    };

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importPaths(Stream.of(
                            "core",
                            "messaging",
                            "broker",
                            "harness",
                            "producer",
                            "solver-classical",
                            "solver-annealer",
                            "solver-qaoa",
                            "aggregator",
                            "cli")
                    .map(module -> Launched.ROOT.resolve(module).resolve("target/classes"))
                    .toList());

    @Test
    void modulesDependOnlyDownwards() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("core")
                .definedBy(CORE)
                .layer("messaging")
                .definedBy("io.qgrid.messaging..", "io.qgrid.avro..")
                .layer("broker")
                .definedBy("io.qgrid.broker..")
                .layer("harness")
                .definedBy("io.qgrid.harness..")
                .layer("producer")
                .definedBy("io.qgrid.producer..")
                .layer("classical")
                .definedBy("io.qgrid.classical..")
                .layer("annealer")
                .definedBy("io.qgrid.annealer..")
                .layer("qaoa")
                .definedBy("io.qgrid.qaoa..")
                .layer("aggregator")
                .definedBy("io.qgrid.aggregator..")
                .layer("cli")
                .definedBy("io.qgrid.cli..")
                .whereLayer("core")
                .mayNotAccessAnyLayer()
                .whereLayer("broker")
                .mayNotAccessAnyLayer()
                .whereLayer("messaging")
                .mayOnlyAccessLayers("core")
                .whereLayer("harness")
                .mayOnlyAccessLayers("core", "messaging")
                .whereLayer("producer")
                .mayOnlyAccessLayers("core", "messaging")
                .whereLayer("aggregator")
                .mayOnlyAccessLayers("core", "messaging")
                .whereLayer("classical")
                .mayOnlyAccessLayers("core", "harness")
                .whereLayer("annealer")
                .mayOnlyAccessLayers("core", "harness")
                .whereLayer("qaoa")
                .mayOnlyAccessLayers("core", "harness")
                .check(CLASSES);
    }

    @Test
    void theCoreAndTheAlgorithmsKnowNoTransport() {
        noClasses()
                .that()
                .resideInAnyPackage(ALGORITHMS)
                .and()
                .resideOutsideOfPackage("..service..")
                .or()
                .resideInAnyPackage(CORE)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(TRANSPORT)
                .check(CLASSES);
    }

    @Test
    void onlyServicesKnowAFramework() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..service..", "io.qgrid.harness..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(FRAMEWORKS)
                .check(CLASSES);
    }
}
