package io.qgrid.aggregator;

import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import io.qgrid.reporting.statistics.Filter;
import io.qgrid.reporting.statistics.Grouping;
import io.qgrid.reporting.statistics.Page;
import jakarta.ws.rs.core.UriInfo;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** A request's parameters. Each is taken once, and those that are left make the filter, which refuses unknown ones. */
final class RequestParameters {
    static final int MAX_LIMIT = 10_000;

    private static final int DEFAULT_LIMIT = 1000;

    private final Map<String, String> values = new TreeMap<>();
    private final Page.Slice range;

    RequestParameters(UriInfo request) {
        request.getQueryParameters().forEach((name, given) -> {
            if (given.size() != 1) {
                throw new InputException("the parameter " + InputException.quote(name) + " must have one value");
            }
            values.put(name, given.get(0));
        });
        range = new Page.Slice(
                whole("offset", 0, Integer.MAX_VALUE), Math.toIntExact(whole("limit", DEFAULT_LIMIT, MAX_LIMIT)));
    }

    Page.Slice range() {
        return range;
    }

    /** Reads {@code by}, a list of some of these words. */
    Grouping grouping(String... allowed) {
        List<String> by = Arrays.stream(take("by", "").split(","))
                .filter(word -> !word.isBlank())
                .map(word -> Names.find("grouping", word, List.of(allowed)))
                .toList();
        return new Grouping(by.contains("size"), by.contains("multiplier"));
    }

    String take(String name, String fallback) {
        return Objects.requireNonNullElse(values.remove(name), fallback);
    }

    Filter filter() {
        return new Filter(values);
    }

    /** For a route that has no filter. */
    RequestParameters unfiltered() {
        values.keySet().forEach(name -> Names.find("parameter", name, List.of()));
        return this;
    }

    private long whole(String name, long fallback, long max) {
        return InputException.at(name, () -> Decimals.parseWhole(take(name, Long.toString(fallback)), 0, max));
    }
}
