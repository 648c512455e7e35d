package io.qgrid.reporting.output;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import io.qgrid.input.InputException;
import io.qgrid.reporting.statistics.Statistics;
import io.qgrid.reporting.statistics.TunedWeights;
import io.qgrid.reporting.statistics.TuningAnswer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** tuning.json: a tuning's answer, and the weight of every row. */
final class TuningFile {
    private static final ObjectMapper JSON = new ObjectMapper()
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .enable(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN);

    record TuningJson(
            @JsonUnwrapped TuningAnswer answer, @Nullable List<TunedWeights> weights) {}

    private TuningFile() {}

    static void write(Statistics statistics, Path file) throws IOException {
        TuningAnswer answer =
                statistics.tuning().orElseThrow(() -> new InputException("only a tuning has a tuning.json"));
        TuningJson content = new TuningJson(answer, answer.multipliers() == null ? null : statistics.tunedWeights());
        Files.writeString(file, JSON.writeValueAsString(content) + "\n");
    }
}
