package io.qgrid.format;

import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import io.qgrid.problem.Instance;
import java.util.List;
import java.util.function.BiConsumer;

/** The formats of instance files. */
@SuppressWarnings("ImmutableEnumChecker") // Readers hold no state.
enum Format {
    JSON(JsonInstances::read),
    TABLE(TableInstance::read),
    ORLIB(NumberStreams::orlib),
    SINGLE(NumberStreams::single),
    SAC94(NumberStreams::sac94),
    MULTIPLE(NumberStreams::multiple),
    PISINGER(PisingerInstances::read);

    private final BiConsumer<String, InstanceCollector> reader;

    Format(BiConsumer<String, InstanceCollector> reader) {
        this.reader = reader;
    }

    /** By content alone: a file's extension says little. */
    static Format recognise(String text) {
        Words words = new Words(text);
        if (!words.hasNext()) {
            throw new InputException("the file is empty");
        }
        String first = words.next("");
        if (TableInstance.recognises(text)) {
            return TABLE;
        }
        if (first.startsWith("{") || first.startsWith("[")) {
            return JSON;
        }
        if (PisingerInstances.recognises(text)) {
            return PISINGER;
        }
        if (NumberStreams.hasSac94Heading(text)) {
            return SAC94;
        }
        if (first.matches("[-+]?[\\d.]+([eE][-+]?\\d+)?")) {
            return StreamShape.recognise(text);
        }
        TableInstance.refuseHalfAHeader(text);
        throw words.refusal("no known format starts with " + InputException.quote(first)
                + ". Expected JSON, a table with the header " + TableInstance.HEADERS
                + ", or one of the public benchmark formats in docs/instances.md");
    }

    String label() {
        return Names.label(this);
    }

    List<Instance> read(String text, String fileName) {
        InstanceCollector collector = new InstanceCollector();
        reader.accept(text, collector);
        return collector.instances(fileName);
    }
}
