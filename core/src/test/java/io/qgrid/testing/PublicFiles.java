package io.qgrid.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.qgrid.format.InstanceFiles;
import io.qgrid.problem.Instance;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The public benchmark files, which lie beside the repository. */
public final class PublicFiles {
    private PublicFiles() {}

    /** Where the files are absent, the calling test fails under {@code CI=true} and is skipped otherwise. */
    public static Path path(String name) {
        return require(Path.of("../../shared/data"), Boolean.parseBoolean(System.getenv("CI")))
                .resolve(name);
    }

    static Path require(Path folder, boolean isCi) {
        String absence = "the public benchmark files are not in "
                + folder.toAbsolutePath().normalize();
        assertTrue(!isCi || Files.isDirectory(folder), absence);
        assumeTrue(Files.isDirectory(folder), absence);
        return folder;
    }

    public static List<Instance> read(String name) {
        return InstanceFiles.read(path(name), null);
    }
}
