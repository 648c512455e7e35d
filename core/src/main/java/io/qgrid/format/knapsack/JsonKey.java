package io.qgrid.format.knapsack;

import io.qgrid.format.table.HeadingMeaning;
import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import java.util.List;
import java.util.Locale;

/** What a key of a JSON instance stands for. Besides their own names, the keys take the words that tables take. */
enum JsonKey {
    NAME,
    VARIANT,
    REVENUES,
    WEIGHTS,
    CAPACITIES,
    OPTIMUM,
    /** The items as objects, their names, or their number. */
    ITEMS,
    /** Prices or costs: the revenues or the weights, whichever the instance lacks. */
    MONEY,
    REMARK;

    private static final List<JsonKey> DOCUMENTED =
            List.of(NAME, VARIANT, REVENUES, WEIGHTS, CAPACITIES, OPTIMUM, ITEMS);

    static JsonKey of(String key) {
        String word = key.strip().toLowerCase(Locale.ROOT);
        if (word.matches("name|variant")) {
            return valueOf(word.toUpperCase(Locale.ROOT));
        }
        if (word.matches("(opt|optimum|optimal|best)([_ ]?(value|profit|revenue))?")) {
            return OPTIMUM;
        }
        if (word.matches("(n|num|number[_ ]?of)[_ ]?items|n|count|item[_ ]?count")) {
            return ITEMS;
        }
        if (word.matches("ids?|comments?|description|notes?|source|author|date|seed")) {
            return REMARK;
        }
        if (HeadingMeaning.namesCapacity(key) || key.matches("[WC]")) {
            return CAPACITIES;
        }
        return switch (HeadingMeaning.of(key)) {
            case REVENUE, MERIT -> REVENUES;
            case WEIGHT -> WEIGHTS;
            case PRICE, COST -> MONEY;
            case ITEM -> ITEMS;
            case QUANTITY ->
                throw new InputException(InputException.quote(key) + " is not read from lists; list each copy"
                        + " as an item, or write a table and give its role with --columns");
            default -> Names.find("key", key, DOCUMENTED, Names::label);
        };
    }
}
