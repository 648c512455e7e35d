package io.qgrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A real process, with its output in files. Closing it kills it and whatever it started. */
final class Launched implements AutoCloseable {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    /** Starting some fifty short-lived JVMs is most of what these tests cost. */
    private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+IgnoreUnrecognizedVMOptions -Xverify:none";

    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private final Process process;
    private final Path out;
    private final Path err;

    Launched(Path folder, Map<String, String> environment, List<String> command) {
        try {
            out = Files.createTempFile(folder, "out", ".txt");
            err = Files.createTempFile(folder, "err", ".txt");
            ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
            builder.environment().putAll(environment);
            process = builder.redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The qgrid script. One job at a time a service keeps a run long enough to be disturbed, on any machine. */
    static Launched qgrid(Path folder, Object... arguments) {
        // A build in the background inherits an ignored SIGINT, which a shell cannot undo.
        List<String> command = new ArrayList<>(List.of(
                "perl",
                "-e",
                "$SIG{INT} = 'DEFAULT'; exec @ARGV",
                ROOT.resolve("qgrid").toString()));
        Stream.of(arguments).map(Object::toString).forEach(command::add);
        return new Launched(folder, Map.of("QGRID_THREADS", "1", "JAVA_TOOL_OPTIONS", QUICK_START), command);
    }

    /** A packaged service, started as a container would start it. */
    static Launched service(Path folder, String module, Map<String, String> environment, String... javaOptions) {
        return service(folder, ROOT.resolve(module), environment, javaOptions);
    }

    /** A main class of the tests. */
    static Launched main(Path folder, Class<?> main, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(
                JAVA,
                "-XX:+UseSerialGC",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        Stream.of(arguments).map(Object::toString).forEach(command::add);
        return new Launched(folder, Map.of("JAVA_TOOL_OPTIONS", QUICK_START), command);
    }

    /** The service of a module's folder, which may be of another build. */
    static Launched service(Path folder, Path module, Map<String, String> environment, String... javaOptions) {
        List<String> command = new ArrayList<>(List.of(JAVA, "-XX:+UseSerialGC", "-Djava.io.tmpdir=" + folder));
        command.addAll(List.of(javaOptions));
        command.addAll(List.of(
                "-jar", module.resolve("target/quarkus-app/quarkus-run.jar").toString()));
        Map<String, String> all =
                new HashMap<>(Map.of("QUARKUS_HTTP_PORT", "0", "QGRID_THREADS", "1", "JAVA_TOOL_OPTIONS", QUICK_START));
        all.putAll(environment);
        return new Launched(folder, all, command);
    }

    /** Waits for the end, checks the exit code, and returns standard output. */
    String expect(int code) {
        int actual = exitCode();
        assertThat(actual).as("exit code, with standard error:%n%s", err()).isEqualTo(code);
        return out();
    }

    int exitCode() {
        Eventually.holds(() -> "the process ends; it has said:\n" + err(), () -> !process.isAlive());
        return process.exitValue();
    }

    String out() {
        return read(out);
    }

    String err() {
        return read(err);
    }

    ProcessHandle handle() {
        return process.toHandle();
    }

    /** The child that a local grid runs under this name. */
    ProcessHandle child(String name) {
        return process.children()
                .filter(child -> child.info().commandLine().orElse("").contains("-Dqgrid.process=" + name + " "))
                .findFirst()
                .orElseThrow();
    }

    void interrupt() throws IOException {
        signal("INT");
    }

    void signal(String name) throws IOException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .onExit()
                        .join()
                        .exitValue())
                .isZero();
    }

    @Override
    public void close() {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.destroyForcibly().onExit().join();
        descendants.forEach(ProcessHandle::destroyForcibly);
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
