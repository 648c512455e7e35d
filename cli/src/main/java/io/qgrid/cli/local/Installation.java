package io.qgrid.cli.local;

import io.qgrid.messaging.GridException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Where this copy of qgrid keeps its services, and the commands that start them. */
final class Installation {
    private static final List<String> SMALL_FOOTPRINT = List.of("-XX:+UseSerialGC", "-Xmn48m", "-Xms96m");

    /** For JVMs whose heavy work is native. The optimising compiler would take more time from the solvers than it saves. */
    private static final String QUICK_COMPILER = "-XX:TieredStopAtLevel=1";

    private static final String DIAGNOSTIC = "-XX:+UnlockDiagnosticVMOptions";

    private final Path home =
            Path.of(Objects.requireNonNull(System.getProperty("qgrid.home"), "the qgrid script sets qgrid.home"));

    /** The JVM of the broker, which runs on this process's class path. */
    List<String> broker(Path temporary, Path folder, int port) {
        List<String> options = small(
                "-Xmx512m",
                QUICK_COMPILER,
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                "-Dorg.slf4j.simpleLogger.showDateTime=true");
        return java(
                "broker",
                temporary,
                options,
                System.getProperty("java.class.path"),
                List.of("io.qgrid.broker.EmbeddedBroker", folder.toString(), Integer.toString(port)));
    }

    /** The JVM of a Quarkus service. A QAOA replica's heap sets how many qubits it takes. */
    List<String> service(String service, int replicas, Path temporary) throws IOException {
        String module = service.equals(LocalGrid.AGGREGATOR) ? service : "solver-" + service;
        Path jar = Stream.of(
                        home.resolve("lib").resolve(module),
                        home.resolve(module).resolve("target/quarkus-app"))
                .map(folder -> folder.resolve("quarkus-run.jar"))
                .filter(Files::exists)
                .findFirst()
                .orElseThrow(() -> new GridException(
                        "the " + service + " service is missing from " + home + "; run 'mvn package'"));
        List<String> options = switch (service) {
            case LocalGrid.AGGREGATOR, "annealer" -> small(QUICK_COMPILER);
            case "qaoa" ->
                List.of(
                        "--add-modules=jdk.incubator.vector",
                        "@" + jar.resolveSibling("heap.options"),
                        DIAGNOSTIC,
                        kernelsOnly(temporary),
                        "-XX:MaxRAMPercentage=" + 70.0 / replicas);
            default -> small(DIAGNOSTIC, kernelsOnly(temporary));
        };
        return java(
                service,
                temporary,
                options,
                jar + File.pathSeparator + watchdogJar(),
                List.of("io.quarkus.bootstrap.runner.QuarkusEntryPoint"));
    }

    /** For JVMs whose heavy work is Java: it keeps the optimising compiler away from the messaging libraries. */
    private static String kernelsOnly(Path temporary) throws IOException {
        Path file = temporary.resolve("compiler-directives.json");
        try (InputStream directives = Installation.class.getResourceAsStream("compiler-directives.json")) {
            Files.write(file, Objects.requireNonNull(directives).readAllBytes());
        }
        return "-XX:CompilerDirectivesFile=" + file;
    }

    private static List<String> small(String... options) {
        return Stream.concat(SMALL_FOOTPRINT.stream(), Stream.of(options)).toList();
    }

    private static List<String> java(
            String name, Path temporary, List<String> options, String classPath, List<String> main) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dqgrid.process=" + name,
                "-Djava.io.tmpdir=" + temporary,
                "-Djava.net.preferIPv4Stack=true",
                "-XX:ErrorFile=" + temporary.resolveSibling("crash-%p.log"),
                "-XX:-UsePerfData",
                "--enable-native-access=ALL-UNNAMED",
                "--add-opens=java.base/java.lang=ALL-UNNAMED"));
        command.addAll(options);
        command.addAll(List.of("-cp", classPath, ParentWatchdog.class.getName()));
        command.addAll(main);
        return command;
    }

    private static String watchdogJar() {
        try {
            return Path.of(ParentWatchdog.class
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toString();
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    Path home() {
        return home;
    }
}
