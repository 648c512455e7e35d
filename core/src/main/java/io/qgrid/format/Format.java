package io.qgrid.format;

import io.qgrid.format.knapsack.InstanceCollector;
import io.qgrid.format.knapsack.JsonInstances;
import io.qgrid.format.knapsack.NumberStreams;
import io.qgrid.format.knapsack.PairsInstance;
import io.qgrid.format.knapsack.PisingerInstances;
import io.qgrid.format.knapsack.StreamShape;
import io.qgrid.format.knapsack.TableInstance;
import io.qgrid.format.program.CooReader;
import io.qgrid.format.program.EdgeLists;
import io.qgrid.format.program.GapReader;
import io.qgrid.format.program.LpReader;
import io.qgrid.format.program.MpsReader;
import io.qgrid.format.program.QaplibReader;
import io.qgrid.format.program.QbsolvReader;
import io.qgrid.format.program.QkpReader;
import io.qgrid.format.text.ReaderInput;
import io.qgrid.format.text.Words;
import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import io.qgrid.problem.Instance;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A format of instance files.
 *
 * @param recogniser whether a text is in this format. It refuses a text that could as well be in another
 * @param reader gives at least one instance, or refuses the text
 */
record Format(String name, Predicate<ReaderInput> recogniser, Function<ReaderInput, List<Instance>> reader) {
    /**
     * The first that recognises a file reads it, so those with clear marks come first. The streams claim whatever else
     * starts with a number. A format stands here once for each kind of evidence for it.
     */
    static final List<Format> ALL = List.of(
            knapsacks("xlsx", input -> input.workbook().length > 0, TableInstance::readWorkbook),
            knapsacks("table", TableInstance::hasStandardHeader, TableInstance::readText),
            knapsacks("json", text(JsonInstances::recognises), JsonInstances::read),
            knapsacks("pisinger", text(PisingerInstances::recognises), PisingerInstances::read),
            knapsacks("sac94", text(NumberStreams::hasSac94Heading), NumberStreams::sac94),
            knapsacks("table", TableInstance::startsWithMaximum, TableInstance::readText),
            new Format("lp", text(LpReader::recognises), LpReader::read),
            new Format("mps", text(MpsReader::recognises), MpsReader::read),
            new Format("coo", text(CooReader::recognises), CooReader::read),
            new Format("qbsolv", text(QbsolvReader::recognises), QbsolvReader::read),
            new Format("qs", text(EdgeLists::isQs), EdgeLists::qs),
            knapsacks("pairs", PairsInstance::recognises, PairsInstance::read),
            knapsacks("table", TableInstance::hasKnownHeadings, TableInstance::readText),
            new Format("biqmac", text(EdgeLists::isBiqmac), EdgeLists::biqmac),
            new Format("maxcut", Format::onlyByName, EdgeLists::maxcut),
            new Format("gap", Format::onlyByName, GapReader::read),
            new Format("qaplib", Format::onlyByName, QaplibReader::read),
            new Format("qkp", Format::onlyByName, QkpReader::read),
            stream("sac94", NumberStreams::sac94),
            stream("orlib", NumberStreams::orlib),
            stream("single", NumberStreams::single),
            stream("multiple", NumberStreams::multiple),
            knapsacks("table", TableInstance::hasRows, TableInstance::readText));

    static final List<String> NAMES = ALL.stream().map(Format::name).distinct().toList();

    /** The format that the user names, or else the one that the content shows: a file's extension says little. */
    static Format of(ReaderInput input) {
        String given = input.settings().format();
        // A workbook holds a table, and nothing else can read it.
        if (input.workbook().length > 0) {
            if (given != null && !List.of("xlsx", "table").contains(Names.find("format", given, NAMES))) {
                throw new InputException(
                        "this is not a text file: it is a zip archive or a workbook; leave out --format");
            }
            return ALL.get(0);
        }
        return given == null
                ? recognise(input)
                : Names.find("format", Names.find("format", given, NAMES), ALL, Format::name);
    }

    private static Format recognise(ReaderInput input) {
        Words words = new Words(input.text());
        if (!words.hasNext()) {
            throw new InputException("the file is empty");
        }
        for (Format format : ALL) {
            if (format.recogniser.test(input)) {
                return format;
            }
        }
        String first = words.next("");
        throw words.refusal("no known format starts with " + InputException.quote(first)
                + ". Expected JSON, a table with a header such as 'item,revenue,weight', an LP or MPS file, or one of"
                + " the other formats in docs/instances.md");
    }

    private static Format knapsacks(
            String name, Predicate<ReaderInput> recogniser, BiConsumer<ReaderInput, InstanceCollector> reader) {
        return new Format(name, recogniser, InstanceCollector.reader(reader));
    }

    /** A stream's format is a guess, so a refusal says which it was. */
    private static Format stream(String name, BiConsumer<ReaderInput, InstanceCollector> reader) {
        return knapsacks(name, StreamShape.is(name), (input, collector) -> {
            try {
                reader.accept(input, collector);
            } catch (InputException e) {
                String message = String.valueOf(e.getMessage());
                boolean said = input.settings().format() != null || message.contains("format " + name);
                throw said
                        ? e
                        : new InputException(message + " (read as format " + name + ", which its first lines suggest)");
            }
        });
    }

    private static Predicate<ReaderInput> text(Predicate<String> recogniser) {
        return input -> recogniser.test(input.text());
    }

    /** For formats that nothing in a text tells from others. */
    private static boolean onlyByName(ReaderInput input) {
        return false;
    }
}
