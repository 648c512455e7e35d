package io.qgrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The released commands keep their flags, settings, JSON keys and exports. Each may gain more. */
class ReleasedCommandsTest {
    private static final Pattern FLAG = Pattern.compile("(?m)(?<=^ {2,6}|^  -\\w, )--?\\w[\\w-]*");
    private static final Pattern SOLVER = Pattern.compile("(?m)^([a-z][a-z-]*): .*\\R((?: .*\\R)*)");
    private static final Pattern SETTING = Pattern.compile("(?m)(?<=^  )[a-z][a-z0-9-]*");

    @Test
    void exportsKeepTheirText() throws IOException {
        JsonNode released = Released.json("commands/exports.json");
        assertThat(released).hasSize(9);
        for (Map.Entry<String, JsonNode> export : released.properties()) {
            assertThat(run(export.getKey()).expect(0))
                    .as(export.getKey())
                    .isEqualTo(export.getValue().asText());
        }
    }

    @Test
    void jsonOutputKeepsItsKeysAndTheirTypes() throws IOException {
        JsonNode released = Released.json("commands/keys.json");
        assertThat(released).hasSize(6);
        for (Map.Entry<String, JsonNode> command : released.properties()) {
            Released.assertKeepsKeys(command.getKey(), run(command.getKey()).json(), command.getValue());
        }
    }

    @Test
    void everyCommandKeepsItsFlags() throws IOException {
        int compared = 0;
        for (Map.Entry<String, JsonNode> help :
                Released.json("commands/help.json").properties()) {
            List<String> released = find(FLAG, help.getValue().asText());
            assertThat(find(FLAG, InProcess.qgrid(help.getKey(), "--help").expect(0)))
                    .as("flags of %s", help.getKey())
                    .containsAll(released);
            compared += released.size();
        }
        assertThat(compared).isEqualTo(102);
    }

    /** The Python solvers' settings are all in the experiment {@code workers}, which ReleasedPlansTest submits. */
    @Test
    void everyJavaSolverKeepsItsSettings() throws IOException {
        List<String> released =
                settings(Released.json("commands/help.json").get("solve").asText());
        assertThat(released).hasSize(29);
        assertThat(settings(InProcess.qgrid("solve", "--help").expect(0))).containsAll(released);
    }

    private static List<String> settings(String help) {
        return SOLVER.matcher(help)
                .results()
                .flatMap(solver -> find(SETTING, solver.group(2)).stream().map(name -> solver.group(1) + " " + name))
                .toList();
    }

    private static List<String> find(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(MatchResult::group).toList();
    }

    private static InProcess run(String line) {
        return InProcess.qgrid(Stream.of(line.split(" "))
                .map(word -> word.startsWith("instances/") ? Released.FOLDER.resolve(word) : word)
                .toArray());
    }
}
