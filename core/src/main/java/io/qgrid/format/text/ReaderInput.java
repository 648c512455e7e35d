package io.qgrid.format.text;

import io.qgrid.input.InputException;
import io.qgrid.program.Sense;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a reader is given: a file's text and name, and the user's options. It takes the reader's notes in return. */
public final class ReaderInput {
    public static final String REPLACED = "took --capacity in place of the capacity in the file";

    private static final int MAX_LISTED = 4;

    private final String text;
    private final byte[] workbook;
    private final String name;
    private final ReaderSettings settings;
    private final @Nullable Sense given;
    private final Set<String> unused;
    private final Map<String, String> notes = new LinkedHashMap<>();
    private final List<ColumnReading> columns = new ArrayList<>();

    /** A file is a text or a workbook, and the other is empty. */
    public ReaderInput(String text, byte[] workbook, String name, ReaderSettings settings) {
        this.text = text;
        this.workbook = workbook;
        this.name = name;
        this.settings = settings;
        given = settings.sense();
        unused = new LinkedHashSet<>(settings.tableOptions());
    }

    public byte[] workbook() {
        return workbook;
    }

    /** For a look at the options. A reader that obeys one takes it from the methods below. */
    public ReaderSettings settings() {
        return settings;
    }

    public List<String> capacities() {
        unused.remove("--capacity");
        return settings.capacities();
    }

    /** The capacities of {@code --capacity}, or else those that the file states. */
    public List<BigDecimal> capacitiesOr(@Nullable List<BigDecimal> stated) {
        List<BigDecimal> numbers = capacities().stream()
                .map(word -> InputException.at("--capacity", () -> AmountParser.parse(word)))
                .toList();
        if (numbers.isEmpty() && stated == null) {
            throw new InputException("the instance has no capacities; give them with --capacity");
        }
        if (stated != null && !numbers.isEmpty() && !numbers.equals(stated)) {
            note(REPLACED);
        }
        return stated != null && numbers.isEmpty() ? stated : numbers;
    }

    public List<String> columns() {
        unused.remove("--columns");
        return settings.columns();
    }

    public @Nullable String sheet() {
        unused.remove("--sheet");
        return settings.sheet();
    }

    public @Nullable Integer items() {
        unused.remove("--items");
        return settings.items();
    }

    /** The options that were given, and that no reader took. */
    public Set<String> unused() {
        return unused;
    }

    public String text() {
        return text;
    }

    /** The name of the file's only instance. */
    public String name() {
        return name;
    }

    /** The name of one of {@code count} instances, whose index is from 0. */
    public String nameOf(int index, long count) {
        return count == 1 ? name : name + "-" + (index + 1);
    }

    /** Where the file or its format fixes the sense of {@code what}. The user may not ask for the other. */
    public Sense statedSense(Sense stated, String what) {
        if (given != null && given != stated) {
            throw new InputException("the sense " + given.label() + " contradicts the file, since " + what + " is "
                    + stated.label() + "imised; leave out --sense, or 'sense' in an experiment");
        }
        return stated;
    }

    /** Where the file does not say, and files of its format are usually minimised. */
    public Sense minimisedUnlessGiven() {
        if (given == null) {
            note("minimising, since the file states no sense (--sense or 'sense' sets it)");
        }
        return given == null ? Sense.MIN : given;
    }

    /** Where nothing but the user can tell. */
    public Sense requiredSense() {
        if (given == null) {
            throw new InputException("the file does not say whether to minimise or maximise; give --sense min or"
                    + " --sense max, or 'sense' in an experiment");
        }
        return given;
    }

    /** Tells the user of something that was assumed, rounded or left out. */
    public void note(String phrase) {
        noteOnce(phrase, phrase);
    }

    /** For what may happen in many places: only the first phrase of each kind is kept. */
    public void noteOnce(String kind, String phrase) {
        notes.putIfAbsent(kind, phrase);
    }

    /** Names the first few of the things that were left out, if there are any. */
    public void noteIgnored(List<String> things) {
        if (!things.isEmpty()) {
            note("ignored " + String.join(", ", things.subList(0, Math.min(things.size(), MAX_LISTED)))
                    + (things.size() > MAX_LISTED ? " and " + (things.size() - MAX_LISTED) + " more" : ""));
        }
    }

    public List<String> notes() {
        return List.copyOf(notes.values());
    }

    /** Tells {@code inspect} how a column was read. */
    public void report(ColumnReading column) {
        columns.add(column);
    }

    public List<ColumnReading> reported() {
        return List.copyOf(columns);
    }
}
