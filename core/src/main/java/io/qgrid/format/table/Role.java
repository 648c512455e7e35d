package io.qgrid.format.table;

import io.qgrid.input.Names;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a column is read as. The labels are the words of {@code --columns}. */
public enum Role {
    ITEM,
    REVENUE,
    WEIGHT,
    CAPACITY,
    /** How many copies of the item may be taken. */
    QUANTITY,
    IGNORE;

    /** The role that a word of {@code --columns} gives. Any other word is a heading, like the name of a dimension. */
    public static @Nullable Role named(String word) {
        if (Set.of("ignore", "ignored", "skip", "-", "_").contains(word.toLowerCase(Locale.ROOT))) {
            return IGNORE;
        }
        return switch (HeadingMeaning.of(word)) {
            case ITEM -> ITEM;
            case REVENUE -> REVENUE;
            case WEIGHT -> WEIGHT;
            case CAPACITY -> CAPACITY;
            case QUANTITY -> QUANTITY;
            case INDEX, REMARK, DERIVED -> IGNORE;
            default -> null;
        };
    }

    public String label() {
        return Names.label(this);
    }
}
