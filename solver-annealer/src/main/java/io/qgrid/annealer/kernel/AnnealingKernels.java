package io.qgrid.annealer.kernel;

import java.io.IOException;
import java.io.InputStream;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the kernels that run on this machine. The library is loaded on first use and never by a class initialiser,
 * which a native image would run at build time.
 */
public final class AnnealingKernels {
    static final String LIBRARY = "/io/qgrid/annealer/libqgrid-annealer.so";

    private static @Nullable List<AnnealingKernel> available;

    private AnnealingKernels() {}

    /** Slowest first. */
    public static synchronized List<AnnealingKernel> available() {
        if (available == null) {
            available = discover(LIBRARY);
        }
        return available;
    }

    public static AnnealingKernel fastest() {
        List<AnnealingKernel> kernels = available();
        return kernels.get(kernels.size() - 1);
    }

    static List<AnnealingKernel> discover(String resource) {
        List<AnnealingKernel> kernels = new ArrayList<>(List.of(new JavaAnnealingKernel()));
        try {
            load(resource);
            kernels.addAll(NativeAnnealingKernel.supported());
        } catch (IOException | UnsatisfiedLinkError e) {
            System.getLogger(AnnealingKernels.class.getName())
                    .log(Level.WARNING, "annealing in Java, with the same samples but far slower: " + e.getMessage());
        }
        return List.copyOf(kernels);
    }

    private static void load(String resource) throws IOException {
        try (InputStream library = AnnealingKernels.class.getResourceAsStream(resource)) {
            if (library == null) {
                throw new IOException("this build has no native kernel; install a C compiler and build again");
            }
            Path folder = Files.createTempDirectory("qgrid-annealer");
            Path file = folder.resolve("libqgrid-annealer.so");
            try {
                Files.copy(library, file);
                System.load(file.toAbsolutePath().toString());
            } finally {
                Files.deleteIfExists(file);
                Files.delete(folder);
            }
        }
    }
}
