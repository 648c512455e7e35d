package io.qgrid.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.qgrid.format.InstanceFiles;
import io.qgrid.instance.Instance;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The public benchmark files, which lie beside the repository. */
public final class PublicFiles {
    private PublicFiles() {}

    /** Skips the calling test where the files are absent. */
    public static Path path(String name) {
        Path folder = Path.of("../../shared/data");
        assumeTrue(Files.isDirectory(folder), "the public benchmark files are not in " + folder);
        return folder.resolve(name);
    }

    public static List<Instance> read(String name) {
        return InstanceFiles.read(path(name), null);
    }
}
