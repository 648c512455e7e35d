package io.qgrid.format.text;

import io.qgrid.input.InputException;
import io.qgrid.program.Sense;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a reader is given: a file's text and name, and the user's options. It takes the reader's notes in return. */
public final class ReaderInput {
    private final String text;
    private final String name;
    private final @Nullable Sense given;
    private final Set<String> notes = new LinkedHashSet<>();

    public ReaderInput(String text, String name, @Nullable Sense given) {
        this.text = text;
        this.name = name;
        this.given = given;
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
        notes.add(phrase);
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }
}
