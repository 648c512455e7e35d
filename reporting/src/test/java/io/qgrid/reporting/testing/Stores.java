package io.qgrid.reporting.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.qgrid.reporting.database.ScratchFolder;
import io.qgrid.reporting.output.OutputFile;
import io.qgrid.reporting.statistics.Statistics;
import io.qgrid.reporting.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** Short ways to fill a store and to read its first experiment. */
public final class Stores {
    private Stores() {}

    public static Store filled(Path folder, List<? extends SpecificRecord> messages) {
        return fill(Store.open(folder, "test"), messages);
    }

    public static Store fill(Store store, List<? extends SpecificRecord> messages) {
        messages.forEach(store::add);
        store.commit();
        return store;
    }

    public static Statistics statistics(Store store) {
        return new Statistics(store.session(), store.experiments().get(0));
    }

    public static byte[] bytes(Store store, String file) throws IOException {
        try (ScratchFolder work = store.scratch()) {
            return Files.readAllBytes(
                    OutputFile.named(file).write(store, store.experiments().get(0), work.path()));
        }
    }

    public static String text(Store store, String file) throws IOException {
        return new String(bytes(store, file), UTF_8);
    }
}
