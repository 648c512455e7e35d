package io.qgrid.producer;

import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * A value in a YAML file that knows its place. Scalars stay text, so decimals stay exact and tags mean nothing.
 *
 * @param key the key that it stands under, for messages
 */
record Yaml(String file, String key, Node node) {
    static final int MAX_CHARACTERS = 1_000_000;
    static final int MAX_DEPTH = 16;
    static final int MAX_ALIASES = 100;

    static Yaml parse(String file, String typed) {
        // Text copied from a web page has no-break spaces, which look like the spaces that YAML needs.
        String text = typed.replace('\u00A0', ' ');
        if (text.length() > MAX_CHARACTERS) {
            throw new InputException(file, "longer than the limit of " + MAX_CHARACTERS + " characters");
        }
        LoadSettings settings =
                LoadSettings.builder().setMaxAliasesForCollections(MAX_ALIASES).build();
        try {
            checkLimits(file, new Parse(settings).parseString(text));
            Node root = new Compose(settings)
                    .composeString(text)
                    .orElseThrow(() -> new InputException(file, "is empty; it needs instances and solvers"));
            return new Yaml(file, "", root);
        } catch (MarkedYamlEngineException e) {
            String context = e.getContextMark()
                    .map(mark -> " (" + e.getContext() + " from line " + (mark.getLine() + 1) + ")")
                    .orElse("");
            throw new InputException(place(file, e.getProblemMark()), "not valid YAML: " + e.getProblem() + context);
        } catch (ReaderException e) {
            long line = 1
                    + text.codePoints()
                            .limit(e.getPosition())
                            .filter(c -> c == '\n')
                            .count();
            throw new InputException(
                    file + ":" + line,
                    String.format("holds the control character U+%04X; remove it", e.getCodePoint()));
        } catch (YamlEngineException | NumberFormatException e) {
            throw new InputException(file, "not valid YAML: " + e.getMessage());
        }
    }

    boolean isMapping() {
        return node instanceof MappingNode;
    }

    boolean isList() {
        return node instanceof SequenceNode;
    }

    boolean isEmpty() {
        return node instanceof ScalarNode scalar && scalar.getValue().isEmpty();
    }

    /** A list's items; anything else is a list of one. */
    List<Yaml> items() {
        if (!(node instanceof SequenceNode sequence)) {
            return List.of(this);
        }
        List<Node> nodes = sequence.getValue();
        if (nodes.isEmpty()) {
            throw error("the list is empty");
        }
        refuseDecimalCommas(nodes);
        return nodes.stream().map(item -> new Yaml(file, key, item)).toList();
    }

    /** A mapping's values by key, where every key must be one of these. */
    Map<String, Yaml> fields(String... known) {
        return fields(name -> Names.find("key", name, List.of(known)));
    }

    /** A mapping's values under their checked keys, in file order. */
    Map<String, Yaml> fields(UnaryOperator<String> checkKey) {
        Map<String, Yaml> fields = new LinkedHashMap<>();
        if (isEmpty()) {
            return fields;
        }
        if (!(node instanceof MappingNode mapping)) {
            throw error("expected keys with values, as in 'key: value', but found "
                    + (isList() ? "a list" : InputException.quote(text())));
        }
        for (NodeTuple entry : mapping.getValue()) {
            Yaml name = new Yaml(file, key, entry.getKeyNode());
            if (name.text().matches("\\d+")) {
                throw name.error(
                        "the number " + name.text() + " stands where a key belongs; write decimals with a point");
            }
            String checked = name.read(checkKey);
            if (fields.put(checked, new Yaml(file, checked, entry.getValueNode())) != null) {
                throw name.error(InputException.quote(checked) + " is given twice");
            }
        }
        return fields;
    }

    String text() {
        if (!(node instanceof ScalarNode scalar)) {
            throw error("expected one value, but found " + (isList() ? "a list" : "keys with values"));
        }
        if (isEmpty()) {
            throw error("the value is missing");
        }
        return scalar.getValue();
    }

    /** Converts a scalar, and gives a refusal its place. */
    <T> T read(Function<String, T> conversion) {
        String text = text();
        return here(() -> conversion.apply(text));
    }

    <T> T here(Supplier<T> reading) {
        return InputException.at(place(), reading);
    }

    InputException error(String cause) {
        return new InputException(place(), cause);
    }

    /** One of {@link #fields} that must be there. */
    Yaml require(Map<String, Yaml> fields, String name) {
        Yaml value = fields.get(name);
        if (value == null) {
            throw error("'" + name + "' is missing");
        }
        return value;
    }

    private String place() {
        return place(file, node.getStartMark()) + (key.isEmpty() ? "" : ": " + key);
    }

    private static String place(String file, Optional<Mark> mark) {
        return file
                + mark.map(at -> ":" + (at.getLine() + 1) + ":" + (at.getColumn() + 1))
                        .orElse("");
    }

    /** In {@code [0,5, 1,5]} some commas have a space and some do not: YAML reads four numbers, a person two. */
    private void refuseDecimalCommas(List<Node> nodes) {
        Node tight = null;
        boolean spaced = false;
        for (int i = 1; i < nodes.size(); i++) {
            int gap = nodes.get(i).getStartMark().orElseThrow().getIndex()
                    - nodes.get(i - 1).getEndMark().orElseThrow().getIndex();
            spaced |= gap > 1;
            if (gap == 1 && tight == null && isDigits(nodes.get(i - 1)) && isDigits(nodes.get(i))) {
                tight = nodes.get(i - 1);
            }
        }
        if (tight != null && spaced) {
            throw new Yaml(file, key, tight)
                    .error("this comma may be a decimal comma or part two numbers; write"
                            + " decimals with a point, and a space after each comma");
        }
    }

    private static boolean isDigits(Node node) {
        return node instanceof ScalarNode scalar
                && scalar.getScalarStyle() == ScalarStyle.PLAIN
                && scalar.getValue().matches("-?\\d+");
    }

    /** On the stream of events, before a tree is built by recursion. */
    private static void checkLimits(String file, Iterable<Event> events) {
        int depth = 0;
        int aliases = 0;
        for (Event event : events) {
            if (event instanceof CollectionStartEvent && ++depth > MAX_DEPTH) {
                throw new InputException(
                        place(file, event.getStartMark()), "nested deeper than the limit of " + MAX_DEPTH);
            } else if (event instanceof CollectionEndEvent) {
                depth--;
            } else if (event instanceof AliasEvent && ++aliases > MAX_ALIASES) {
                throw new InputException(
                        place(file, event.getStartMark()), "more aliases than the limit of " + MAX_ALIASES);
            }
        }
    }
}
