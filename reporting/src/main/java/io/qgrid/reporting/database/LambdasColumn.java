package io.qgrid.reporting.database;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;

/** The {@code lambdas} column as the database and the files hold it: a JSON object from group to exact decimal. */
public final class LambdasColumn {
    static final String NAME = "lambdas";

    private static final JsonFactory JSON = new JsonFactory();

    private LambdasColumn() {}

    /** Each lambda must be a plain decimal. */
    public static String print(Map<String, String> lambdas) {
        StringJoiner json = new StringJoiner(",", "{", "}");
        lambdas.forEach((group, lambda) ->
                json.add('"' + String.valueOf(JsonStringEncoder.getInstance().quoteAsString(group)) + "\":" + lambda));
        return json.toString();
    }

    static Map<String, BigDecimal> parse(String json) {
        Map<String, BigDecimal> lambdas = new LinkedHashMap<>();
        try (JsonParser parser = JSON.createParser(json)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token.isNumeric()) {
                    lambdas.put(parser.currentName(), parser.getDecimalValue());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return lambdas;
    }
}
