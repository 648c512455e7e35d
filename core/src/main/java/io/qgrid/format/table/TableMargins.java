package io.qgrid.format.table;

import io.qgrid.format.table.CellGrid.Line;
import io.qgrid.input.InputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Collects what stands above, below and beside a table. It states a capacity, or is ignored. */
final class TableMargins {
    private final List<StatedCapacity> statements = new ArrayList<>();
    private final List<Line> ignored = new ArrayList<>();

    List<StatedCapacity> statements() {
        return statements;
    }

    /** Each ignored line, with its place. */
    List<String> ignored() {
        return ignored.stream()
                .map(line -> InputException.quote(String.join(" ", line.cells()).strip()) + " (" + line.place() + ")")
                .toList();
    }

    void add(Line line) {
        StatedCapacity statement = StatedCapacity.of(line);
        if (statement != null) {
            statements.add(statement);
        } else if (!line.cells().isEmpty() && !line.cell(0).startsWith("sep=")) {
            ignored.add(line);
        }
    }

    /** Where the first column holds the headings, a line of one cell or of capacities is no column of the table. */
    CellGrid withoutTitles(CellGrid typed) {
        Map<Boolean, List<Line>> aside = typed.lines().stream()
                .collect(Collectors.partitioningBy(line -> line.filled() == 1 || listsCapacities(line)));
        aside.getOrDefault(true, List.of()).forEach(this::add);
        return new CellGrid(aside.getOrDefault(false, List.of()), typed.delimiter());
    }

    /** One capacity that is repeated for each item is a column of the table. */
    private static boolean listsCapacities(Line line) {
        StatedCapacity statement = StatedCapacity.of(line);
        return statement != null
                && (statement.values().size() == 1
                        || Set.copyOf(statement.values()).size() > 1);
    }

    /** Takes the cells to the right off a table that starts with its header. */
    List<Line> withoutSide(List<Line> table) {
        Line header = table.get(0);
        BitSet used = new BitSet();
        for (Line line : table.subList(1, table.size())) {
            IntStream.range(0, line.cells().size())
                    .filter(c -> !line.cell(c).isEmpty())
                    .forEach(used::set);
        }
        int end = Integer.MAX_VALUE;
        int headed = header.cells().size();
        // The side starts at a column that is empty under the header, or behind the last heading.
        for (int side : new int[] {Math.min(used.nextClearBit(used.nextSetBit(0) + 1), headed), headed}) {
            boolean apart = side == headed && !used.get(side) && used.length() > side;
            Line top = header.part(side, end);
            if ((top.filled() > 1 && !StatedCapacity.isIn(top)) || top.count(Header::isStandardItem) > 0) {
                continue;
            }
            if (apart
                    || table.stream()
                            .limit(Header.MAX_TITLE_LINES)
                            .anyMatch(line -> StatedCapacity.isIn(line.part(side, end)))) {
                addAll(table.stream()
                        .map(line -> line.part(side, end))
                        .filter(line -> line.filled() > 0)
                        .toList());
                return table.stream()
                        .map(line -> line.part(0, side))
                        .filter(line -> line.filled() > 0)
                        .toList();
            }
        }
        return table;
    }

    /** Above or beside a table, a label may also stand above its number. */
    void addAll(List<Line> side) {
        for (int i = 0; i < side.size(); i++) {
            Line line = side.get(i);
            if (i + 1 < side.size() && line.filled() == 1 && side.get(i + 1).filled() == 1) {
                Line joined = new Line(
                        line.kind(),
                        line.number(),
                        List.of(line.label(), side.get(i + 1).cell(line.cells().size() - 1)));
                if (StatedCapacity.isIn(joined)) {
                    line = joined;
                    i++;
                }
            }
            add(line);
        }
    }
}
