package io.qgrid.format.table;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** How clearly a row's name says that it is computed from the items. */
enum SummaryName {
    NONE,
    /** Such as "Total Recall" or "Media". */
    POSSIBLE,
    /** Such as "Grand total" or "Mean". */
    SURE;

    /** Words for a computed row that are also the names of things. */
    private static final Pattern EVERYDAY = Pattern.compile("(?i)media|best|used|results?|soma|min|max(imum)?|all");

    private static final Set<String> FILLERS = Set.of("grand", "sub", "standard", "dev");

    /** Names of computed rows that mean something else as a heading. */
    private static final Set<String> SIGNS = Set.of("count", "σ", "∑", "ø");

    static SummaryName of(String label) {
        if (SIGNS.contains(label.toLowerCase(Locale.ROOT))) {
            return SURE;
        }
        if (EVERYDAY.matcher(label).matches()) {
            return POSSIBLE;
        }
        if (!HeadingMeaning.SUMMARY.occursIn(label)) {
            return NONE;
        }
        return HeadingMeaning.words(label).stream()
                        .allMatch(word ->
                                HeadingMeaning.SUMMARY.isAllOf(word) || SIGNS.contains(word) || FILLERS.contains(word))
                ? SURE
                : POSSIBLE;
    }
}
