package io.qgrid.input;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Looks a user's word up among known ones, ignoring letter case, and tidies users' own names. */
public final class Names {
    private static final int MAX_LENGTH = 200;
    private static final Pattern BREAKS = Pattern.compile("[\\p{Cc}\\p{Z}]+");

    private Names() {}

    /** The choice called {@code word}, or a refusal that suggests the nearest one. */
    public static <T> T find(String kind, String word, Collection<T> choices, Function<T, String> name) {
        for (T choice : choices) {
            if (name.apply(choice).equalsIgnoreCase(word.strip())) {
                return choice;
            }
        }
        List<String> known = choices.stream().map(name).toList();
        String typed = word.substring(0, Math.min(word.length(), 64)).toLowerCase(Locale.ROOT);
        String hint = known.stream()
                .min(Comparator.comparingInt(candidate -> distance(typed, candidate)))
                .filter(nearest ->
                        distance(typed, nearest) <= Math.min(nearest.length() - 1, Math.max(2, nearest.length() / 2)))
                .map(nearest -> " Did you mean '" + nearest + "'?")
                .orElse("");
        throw new InputException("unknown " + kind + " " + InputException.quote(word) + "." + hint + " Known: "
                + (known.isEmpty() ? "none" : String.join(", ", known)));
    }

    public static String find(String kind, String word, Collection<String> choices) {
        return find(kind, word, choices, choice -> choice);
    }

    /** For names from users' own files, where letter case matters. */
    public static String exact(String kind, String word, Collection<String> choices) {
        if (choices.contains(word)) {
            return word;
        }
        throw new InputException("unknown " + kind + " " + InputException.quote(word) + ". Did you mean '"
                + find(kind, word, choices) + "'?");
    }

    /** How users spell a constant: {@code MAX_REVENUE} is {@code max-revenue}. */
    public static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A name as tables and exports can show it: on one line, and short. */
    public static String oneLine(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new InputException("the name " + InputException.quote(text) + " is longer than the limit of "
                    + MAX_LENGTH + " characters");
        }
        return BREAKS.matcher(text).replaceAll(" ").strip();
    }

    /** Levenshtein distance. */
    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.length(); j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }

    /** Arguments as a POSIX shell reads them back. A name from a user's file stays one word, and runs nothing. */
    public static String shellWords(List<String> arguments) {
        return arguments.stream()
                .map(word -> word.matches("[\\w.,:=-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}
