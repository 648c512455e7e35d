package io.qgrid.format.table;

import io.qgrid.input.InputException;
import java.util.function.Supplier;

/**
 * A cell that should hold a number.
 *
 * @param heading its column's heading, or the label that it stands beside
 */
record Cell(CellGrid.Line line, String heading, String text) {
    String place() {
        return heading.isEmpty() && line.number() == 0
                ? line.kind()
                : line.place() + ", " + line.across() + " " + InputException.quote(heading);
    }

    CellNumber figure() {
        CellNumber figure = CellNumber.of(text);
        if (figure != null) {
            return figure;
        }
        if (text.isEmpty()) {
            throw refusal("the cell is empty or the row too short; an item needs a number here, and a row of"
                    + " capacities needs the name 'capacity'");
        }
        throw refusal(InputException.quote(text)
                + (text.startsWith("=")
                        ? " is a formula with no saved value; open the file in a spreadsheet program and save it"
                        : " is not a number"));
    }

    /** Runs code that does not know the cell, and adds the place to its refusal. */
    <T> T placing(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InputException e) {
            throw refusal(String.valueOf(e.getMessage()));
        }
    }

    InputException refusal(String cause) {
        return new InputException(place(), cause);
    }
}
