package io.qgrid.format.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.format.InstanceFiles;
import io.qgrid.format.text.ReaderSettings;
import io.qgrid.input.InputException;
import io.qgrid.testing.InstanceTexts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user who knows the table follows each message, with only the options that it names. */
class TypedTablesTest {
    private static final int TABLES = Integer.getInteger("qgrid.tables", 400);
    private static final int MAX_STEPS = 4;
    private static final Pattern OFFERED_COLUMNS = Pattern.compile("--columns (\\w+(?:,\\w+)+)");

    private enum Outcome {
        READ,
        READ_AFTER_ADVICE,
        REFUSED
    }

    private final List<String> faults = new ArrayList<>();

    @Test
    void aTableIsReadRightOrRefusedAndAdviceNeverMisleads(@TempDir Path folder) throws IOException {
        Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);
        for (int seed = 0; seed < TABLES; seed++) {
            TypedTable table = new TypedTable(seed);
            Path file = Files.write(folder.resolve("table"), table.bytes());
            counts.merge(follow(table, file, ReaderSettings.of(null, null), List.of()), 1, Integer::sum);
        }
        assertThat(faults).isEmpty();
        assertThat(counts.get(Outcome.READ)).as("%s", counts).isGreaterThan(TABLES * 4 / 10);
        assertThat(counts.get(Outcome.REFUSED)).as("%s", counts).isLessThan(TABLES / 5);
    }

    private Outcome follow(TypedTable table, Path file, ReaderSettings settings, List<String> messages) {
        String message;
        try {
            String numbers = InstanceTexts.numbers(
                    InstanceFiles.reading(file, settings).instances().get(0));
            if (!numbers.substring("mdkp".length()).equals(table.numbers())) {
                faults.add("read" + numbers + " for" + table.numbers() + " after " + messages + " with " + settings
                        + " in\n" + table);
            }
            return messages.isEmpty() ? Outcome.READ : Outcome.READ_AFTER_ADVICE;
        } catch (InputException e) {
            message = String.valueOf(e.getMessage()).replace(file + ": ", "");
        }
        assertThat(message).doesNotContain("cut off", "write 0");
        List<String> offered = OFFERED_COLUMNS
                .matcher(message)
                .results()
                .map(result -> result.group(1))
                .toList();
        List<String> columns = message.contains("--columns") ? table.roles() : settings.columns();
        if (!offered.isEmpty()) {
            // The user takes the offer that has the amounts in their places, and failing that the first.
            columns = ReaderSettings.entries(offered.stream()
                    .filter(offer -> amountsOf(offer).equals(amountsOf(String.join(",", table.roles()))))
                    .findFirst()
                    .orElse(offered.get(0)));
        }
        ReaderSettings next = new ReaderSettings(
                message.contains("--format table") ? "table" : settings.format(),
                null,
                message.contains("--capacity") ? table.capacities() : settings.capacities(),
                columns,
                message.contains("--sheet") ? "Items" : settings.sheet(),
                message.contains("--items") ? Integer.valueOf(table.items()) : settings.items());
        if (next.equals(settings) || messages.size() == MAX_STEPS) {
            return Outcome.REFUSED;
        }
        return follow(
                table,
                file,
                next,
                Stream.concat(messages.stream(), Stream.of(message)).toList());
    }

    private static String amountsOf(String columns) {
        return columns.replaceAll("item|capacity", "ignore").replaceFirst("(,ignore)+$", "");
    }
}
