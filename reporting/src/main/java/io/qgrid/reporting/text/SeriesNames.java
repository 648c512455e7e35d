package io.qgrid.reporting.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Names that tell series apart in a narrow table. One that would not fit is a number, which {@link #key} explains. */
final class SeriesNames {
    static final int WORD_WIDTH = 20;
    private static final int NAME_WIDTH = 28;

    private final List<Series> all;
    private final List<Series> numbered;

    SeriesNames(List<Series> all) {
        this.all = all;
        numbered = all.stream()
                .filter(series -> full(series).length() > NAME_WIDTH
                        || series.words(all).stream().anyMatch(word -> word.length() > WORD_WIDTH))
                .toList();
    }

    /** For a row's heading. */
    String name(Series series) {
        int index = numbered.indexOf(series);
        return index < 0 ? full(series) : "#" + (index + 1) + " " + series.solver();
    }

    /** For a column's heading, a word to a line. */
    List<String> words(Series series) {
        List<String> words = new ArrayList<>(series.words(all));
        if (numbered.contains(series)) {
            words.set(0, name(series));
        }
        return words;
    }

    /** Empty where no series is numbered. */
    String key() {
        return IntStream.range(0, numbered.size())
                .mapToObj(i ->
                        TextGrid.wrap("#" + (i + 1) + " is " + TextGrid.plain(full(numbered.get(i)), 1000), "    "))
                .collect(Collectors.joining());
    }

    private String full(Series series) {
        return String.join(" ", series.words(all));
    }
}
