package io.qgrid.messaging;

import io.qgrid.avro.OriginData;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** The software and hardware of this process. It names no host and no user. */
public final class Origin {
    public static final OriginData HERE = new OriginData(
            Objects.requireNonNullElse(Origin.class.getPackage().getImplementationVersion(), "unknown"),
            "Java " + System.getProperty("java.version") + " on " + System.getProperty("os.name"),
            cpu());

    private Origin() {}

    private static String cpu() {
        String architecture = System.getProperty("os.arch");
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip() + " (" + architecture + ")")
                    .findFirst()
                    .orElse(architecture);
        } catch (IOException | UncheckedIOException notLinux) {
            return architecture;
        }
    }
}
