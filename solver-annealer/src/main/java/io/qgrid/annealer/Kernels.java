package io.qgrid.annealer;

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
final class Kernels {
    static final String LIBRARY = "libqgrid-annealer.so";

    private static @Nullable List<Kernel> available;

    private Kernels() {}

    /** Slowest first. */
    static synchronized List<Kernel> available() {
        if (available == null) {
            available = discover(LIBRARY);
        }
        return available;
    }

    static Kernel fastest() {
        List<Kernel> kernels = available();
        return kernels.get(kernels.size() - 1);
    }

    static List<Kernel> discover(String resource) {
        List<Kernel> kernels = new ArrayList<>(List.of(new JavaKernel()));
        try {
            load(resource);
            kernels.addAll(NativeKernel.supported());
        } catch (IOException | UnsatisfiedLinkError e) {
            System.getLogger(Kernels.class.getName())
                    .log(Level.WARNING, "annealing in Java, with the same samples but far slower: " + e.getMessage());
        }
        return List.copyOf(kernels);
    }

    private static void load(String resource) throws IOException {
        try (InputStream library = Kernels.class.getResourceAsStream(resource)) {
            if (library == null) {
                throw new IOException("this build has no native kernel; install a C compiler and build again");
            }
            Path folder = Files.createTempDirectory("qgrid-annealer");
            Path file = folder.resolve(LIBRARY);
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
