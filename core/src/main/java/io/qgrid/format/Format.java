package io.qgrid.format;

import io.qgrid.format.knapsack.InstanceCollector;
import io.qgrid.format.knapsack.JsonInstances;
import io.qgrid.format.knapsack.NumberStreams;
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
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A format of instance files.
 *
 * @param recogniser whether a text is in this format. It refuses a text that could as well be in another
 * @param reader gives at least one instance, or refuses the text
 */
record Format(String name, Predicate<String> recogniser, Function<ReaderInput, List<Instance>> reader) {
    /**
     * The first that recognises a text reads it. The streams come late, since they claim whatever starts with a number.
     * sac94 stands here twice: with its headings, and as a bare stream.
     */
    static final List<Format> ALL = List.of(
            new Format("table", TableInstance::recognises, InstanceCollector.reader(TableInstance::read)),
            new Format("json", JsonInstances::recognises, InstanceCollector.reader(JsonInstances::read)),
            new Format("pisinger", PisingerInstances::recognises, InstanceCollector.reader(PisingerInstances::read)),
            new Format("sac94", NumberStreams::hasSac94Heading, InstanceCollector.reader(NumberStreams::sac94)),
            new Format("lp", LpReader::recognises, LpReader::read),
            new Format("mps", MpsReader::recognises, MpsReader::read),
            new Format("coo", CooReader::recognises, CooReader::read),
            new Format("qbsolv", QbsolvReader::recognises, QbsolvReader::read),
            new Format("qs", EdgeLists::isQs, EdgeLists::qs),
            new Format("biqmac", EdgeLists::isBiqmac, EdgeLists::biqmac),
            new Format("maxcut", Format::onlyByName, EdgeLists::maxcut),
            new Format("gap", Format::onlyByName, GapReader::read),
            new Format("qaplib", Format::onlyByName, QaplibReader::read),
            new Format("qkp", Format::onlyByName, QkpReader::read),
            new Format("sac94", StreamShape.is("sac94"), InstanceCollector.reader(NumberStreams::sac94)),
            new Format("orlib", StreamShape.is("orlib"), InstanceCollector.reader(NumberStreams::orlib)),
            new Format("single", StreamShape.is("single"), InstanceCollector.reader(NumberStreams::single)),
            new Format("multiple", StreamShape.is("multiple"), InstanceCollector.reader(NumberStreams::multiple)));

    static final List<String> NAMES = ALL.stream().map(Format::name).distinct().toList();

    /** For formats that nothing in a text tells from others. */
    private static boolean onlyByName(String text) {
        return false;
    }

    static Format named(String name) {
        String known = Names.find("format", name, NAMES);
        return ALL.stream()
                .filter(format -> format.name.equals(known))
                .findFirst()
                .orElseThrow();
    }

    /** By content alone: a file's extension says little. */
    static Format recognise(String text) {
        Words words = new Words(text);
        if (!words.hasNext()) {
            throw new InputException("the file is empty");
        }
        for (Format format : ALL) {
            if (format.recogniser.test(text)) {
                return format;
            }
        }
        TableInstance.refuseHalfAHeader(text);
        String first = words.next("");
        throw words.refusal("no known format starts with " + InputException.quote(first)
                + ". Expected JSON, a table with the header " + TableInstance.HEADERS
                + ", an LP or MPS file, or one of the other formats in docs/instances.md");
    }
}
