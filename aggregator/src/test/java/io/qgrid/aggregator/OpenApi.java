package io.qgrid.aggregator;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Holds answers against the service's OpenAPI document: their fields, in order, and the type of each. */
final class OpenApi {
    private static final String SCHEMA = "/get/responses/200/content/application~1json/schema";

    private final JsonNode document;

    OpenApi(String yaml) throws IOException {
        document = new YAMLMapper().readTree(yaml);
    }

    List<String> jsonRoutes() {
        return document.get("paths").properties().stream()
                .filter(route -> !route.getValue().at(SCHEMA).isMissingNode())
                .map(Map.Entry::getKey)
                .toList();
    }

    List<String> filters(String table) {
        JsonNode route = document.get("paths").get("/experiments/{id}/" + table);
        return route.at("/get/parameters").findValuesAsText("name").stream()
                .filter(name -> !name.equals("by"))
                .toList();
    }

    void check(String route, JsonNode answer) {
        JsonNode schema = document.get("paths").get(route).at(SCHEMA);
        if (schema.has("allOf")) {
            check(route, schema.at("/allOf/0"), answer);
            check(route, schema.at("/properties/rows"), answer.get("rows"));
        } else {
            check(route, schema, answer);
        }
    }

    private void check(String place, JsonNode schema, JsonNode value) {
        if (schema.has("$ref")) {
            check(place, document.at(schema.get("$ref").asText().substring(1)), value);
        } else if (schema.has("oneOf")) {
            List<JsonNode> fitting = schema.get("oneOf")
                    .valueStream()
                    .map(choice -> document.at(choice.get("$ref").asText().substring(1)))
                    .filter(choice -> value.has(choice.at("/required/0").asText()))
                    .toList();
            assertThat(fitting).as(place).hasSize(1);
            check(place, fitting.get(0), value);
        } else if (schema.has("enum")) {
            assertThat(schema.get("enum")).as(place).contains(value);
        } else if (schema.has("properties")) {
            assertThat(names(value)).as(place).isEqualTo(names(schema.get("properties")));
            names(value).forEach(name -> check(place + " " + name, schema.at("/properties/" + name), value.get(name)));
        } else if (schema.has("items")) {
            value.forEach(item -> check(place, schema.get("items"), item));
        } else {
            String type = value.isIntegralNumber()
                    ? "integer|number"
                    : value.getNodeType().name();
            assertThat(schema.get("type").toString()).as(place).containsPattern(type.toLowerCase(Locale.ROOT));
        }
    }

    private static List<String> names(JsonNode object) {
        return object.properties().stream().map(Map.Entry::getKey).toList();
    }
}
