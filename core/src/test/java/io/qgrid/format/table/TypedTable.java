package io.qgrid.format.table;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A seeded knapsack, typed in one of the many ways that people type tables. Each list of words has some that qgrid lacks. */
final class TypedTable {
    private static final String NAMES = "tent,stove,lamp,rope,cap,map,Total Recall,dim sum,sleeping bag,time machine,"
            + "gold value pack,Budget,high capacity battery,media,Max,café";
    private static final String ITEM = "item,Item,Name,Product,project,Gegenstand,Objeto,Item name,物品,tavara,";
    private static final String REVENUE = "value,Revenue,profit,Benefit,NPV,price,Wert,valor,Valeur,value_usd,"
            + "Profit (EUR),itemValue,Unit price,价值,Nutzwert,hyöty";
    private static final String WEIGHT =
            "weight,Weight (kg),weight_kg,mass,cost,Gewicht,peso,Poids,kg,size,重量,súly,Last";
    private static final String SECOND_WEIGHT = "volume,Volume (l),hours,Volumen,tilavuus";
    private static final String INDEX = "id,No.,#,,Unnamed: 0,Nr,index,Lfd,sorszám";
    private static final String RATIO = "ratio,value/weight,Value per kg,density,v/w,suhde";
    private static final String CAPACITY =
            "capacity,capacity,Capacity:,Max weight,Limit,Budget,Kapazität,capacidad," + "Knapsack capacity,kantavuus";
    private static final String SUM = "Total,Sum,Grand total,Summe,Total packed,合计,Yhteensä,Everything,";

    private enum Form {
        CSV,
        SEMICOLONS,
        TABS,
        MARKDOWN,
        SPACES,
        WORKBOOK
    }

    private enum Place {
        LAST_ROW,
        FIRST_ROW,
        ABOVE,
        IN_TITLE,
        BELOW,
        COLUMN,
        BESIDE,
        NOWHERE
    }

    /** {@code numbers} are empty unless the column holds amounts, and {@code limit} is its cell in a capacity row. */
    private record TypedColumn(
            String role, String heading, List<BigDecimal> numbers, IntFunction<String> cell, String limit) {}

    private final Random random;
    private final Form form;
    private final Place place;
    private final int items;
    private final boolean knapsacks;
    private final List<TypedColumn> columns = new ArrayList<>();
    private final List<List<String>> rows = new ArrayList<>();
    private final byte[] bytes;

    TypedTable(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        form = Form.values()[random.nextInt(Form.values().length)];
        place = chance(3) ? Place.LAST_ROW : Place.values()[random.nextInt(Place.values().length)];
        items = 3 + random.nextInt(chance(5) ? 13 : 5);
        knapsacks = chance(8);
        addColumns();
        addRows();
        bytes = save();
    }

    byte[] bytes() {
        return bytes;
    }

    int items() {
        return items;
    }

    List<String> roles() {
        return columns.stream().map(TypedColumn::role).toList();
    }

    List<String> capacities() {
        return limited().stream()
                .map(column -> column.limit().replace(" kg", ""))
                .toList();
    }

    /** As {@code InstanceTexts.numbers} gives them, without the variant. */
    String numbers() {
        List<TypedColumn> revenues = withRole("revenue");
        String numbers = IntStream.range(0, items)
                .boxed()
                .flatMap(i ->
                        revenues.stream().map(column -> print(column.numbers().get(i))))
                .collect(Collectors.joining(" ", " [", "]"));
        List<TypedColumn> weights = withRole("weight");
        for (int d = 0; d < weights.size(); d++) {
            numbers += weights.get(d).numbers().stream()
                            .map(TypedTable::print)
                            .collect(Collectors.joining(" ", " [", " "))
                    + (knapsacks ? String.join(" ", capacities()) : capacities().get(d)) + "]";
        }
        return numbers.replace("%", "");
    }

    @Override
    public String toString() {
        return form == Form.WORKBOOK ? "workbook " + rows : new String(bytes, StandardCharsets.UTF_8);
    }

    private void addColumns() {
        if (knapsacks) {
            columns.add(amounts("weight", pick(WEIGHT), 20, "", "", false));
            for (String heading :
                    pick("north/south,van 1/van 2,Profit A/Profit B").split("/", -1)) {
                columns.add(amounts("revenue", heading, 90, "", "", true));
            }
        } else {
            columns.add(amounts("revenue", pick(REVENUE), 90, pick(",,,,$,€"), "", false));
            String heading = pick(WEIGHT);
            columns.add(amounts(
                    "weight", heading, 20, "", heading.contains("kg") ? pick(", kg") : pick(",,,, kg,%"), true));
            if (chance(4)) {
                columns.add(amounts("weight", pick(SECOND_WEIGHT), 12, "", "", true));
            }
        }
        List<BigDecimal> a = columns.get(0).numbers();
        List<BigDecimal> b = columns.get(1).numbers();
        if (chance(5)) {
            other(pick(RATIO), i -> formula("B2/C2", a.get(i).divide(b.get(i), 2, RoundingMode.HALF_UP)));
        }
        if (chance(10)) {
            other(pick("total,yht"), i -> formula("B2+C2", a.get(i).add(b.get(i))));
        }
        if (chance(6)) {
            other(pick("notes,SKU,tag"), i -> "A-" + (100 + i));
        }
        if (chance(8)) {
            other(pick("date,bought"), i -> form == Form.WORKBOOK ? "@" + (45000 + 7 * i) : "2025-03-" + (10 + i));
        }
        if (chance(10)) {
            other(pick("year,shelf,vuosi"), i -> Integer.toString(2000 + i * 7 % 5));
        }
        if (chance(3)) {
            Collections.shuffle(columns, random);
        }
        List<String> names = new ArrayList<>(List.of(NAMES.split(",")));
        Collections.shuffle(names, random);
        columns.add(
                chance(10) ? columns.size() : 0,
                new TypedColumn("item", pick(ITEM), List.of(), names::get, pick(CAPACITY)));
        if (chance(3)) {
            int first = random.nextInt(2);
            String last = place == Place.LAST_ROW && chance(2) ? Integer.toString(first + items) : "";
            columns.add(0, new TypedColumn("ignore", pick(INDEX), List.of(), i -> Integer.toString(first + i), last));
        }
    }

    private TypedColumn amounts(String role, String heading, int largest, String sign, String unit, boolean limited) {
        int decimals = chance(4) ? 1 : 0;
        List<BigDecimal> numbers = IntStream.range(0, items)
                .mapToObj(i -> BigDecimal.valueOf(1 + random.nextInt(largest * (decimals == 0 ? 1 : 10)), decimals))
                .toList();
        boolean computed = sign.isEmpty() && unit.isEmpty() && chance(3);
        return new TypedColumn(
                role,
                heading,
                numbers,
                i -> computed ? formula("Z1*2", numbers.get(i)) : sign + print(numbers.get(i)) + unit,
                limited ? 21 + random.nextInt(40) + unit : "");
    }

    private void other(String heading, IntFunction<String> cell) {
        columns.add(new TypedColumn("ignore", heading, List.of(), cell, ""));
    }

    private void addRows() {
        String label = withRole("item").get(0).limit();
        List<String> limits = limited().stream().map(TypedColumn::limit).toList();
        List<String> capacityRow = row(TypedColumn::limit);
        if (place == Place.COLUMN && limits.size() == 1) {
            boolean repeated = chance(2);
            columns.add(
                    new TypedColumn("capacity", label, List.of(), i -> repeated || i == 0 ? limits.get(0) : "", ""));
        }
        boolean headed = !chance(12);
        if (headed) {
            rows.add(row(TypedColumn::heading));
            if (chance(10) && form != Form.SPACES) {
                rows.add(row(column -> column.role().equals("revenue") ? "EUR" : ""));
            }
        }
        if (place == Place.FIRST_ROW) {
            rows.add(capacityRow);
        }
        IntStream.range(0, items)
                .forEach(i -> rows.add(row(column -> column.cell().apply(i))));
        int end = rows.size();
        if (place == Place.LAST_ROW) {
            rows.add(capacityRow);
        }
        if (chance(4)) {
            rows.add(chance(2) ? end : rows.size(), summary());
        }
        List<String> statement = new ArrayList<>(List.of(label));
        statement.addAll(limits);
        // With unknown words, nothing tells a square table from its transpose.
        if (headed && rows.size() != columns.size() && chance(8) && place != Place.BESIDE) {
            transpose();
        } else if (headed && place == Place.BESIDE && form != Form.SPACES) {
            List<String> row = rows.get(random.nextInt(2));
            row.add("");
            row.addAll(statement);
        }
        List<String> sentence = List.of(label.replace(":", "") + pick(": , = ") + String.join(" and ", limits));
        switch (place) {
            case ABOVE -> rows.add(0, statement);
            case IN_TITLE -> rows.add(0, sentence);
            case BELOW -> rows.addAll(List.of(List.of(""), sentence));
            default -> {}
        }
        if (chance(5)) {
            rows.add(0, List.of(pick("Packing list,Budget 2025,Items with value and weight,Trip 3")));
        }
    }

    private List<String> summary() {
        boolean mean = chance(4);
        String label = mean ? pick("Mean,Average,keskiarvo") : pick(SUM);
        int count = label.equals("Total packed") ? items - 1 : items;
        return row(column -> {
            if (column.numbers().isEmpty()) {
                return column.role().equals("item") ? label : "";
            }
            BigDecimal sum = column.numbers().stream().limit(count).reduce(BigDecimal.ZERO, BigDecimal::add);
            return formula("SUM(B2:B9)", mean ? sum.divide(BigDecimal.valueOf(items), 2, RoundingMode.HALF_UP) : sum);
        });
    }

    private void transpose() {
        List<List<String>> turned = IntStream.range(0, columns.size())
                .mapToObj(c -> rows.stream()
                        .map(row -> c < row.size() ? row.get(c) : "")
                        .toList())
                .toList();
        rows.clear();
        rows.addAll(turned);
    }

    private byte[] save() {
        if (form == Form.WORKBOOK) {
            Workbooks book = chance(3) ? new Workbooks().sheet("About", "Made in,2025~by,me") : new Workbooks();
            book.sheet("Items", rows);
            return (chance(4) ? book.sheet("Old", "item,value,weight~a,1,2~b,3,4~capacity,,5") : book).bytes();
        }
        List<String> lines = new ArrayList<>();
        boolean ruled = false;
        for (List<String> row : rows) {
            lines.add(
                    switch (form) {
                        case SEMICOLONS -> String.join(";", row).replaceAll("(?<=\\d)\\.(?=\\d)", ",");
                        case TABS -> String.join("\t", row);
                        case SPACES -> String.join("  ", row);
                        case MARKDOWN -> row.size() == 1 ? row.get(0) : "| " + String.join(" | ", row) + " |";
                        default -> String.join(",", row);
                    });
            if (form == Form.MARKDOWN && !ruled && row.size() >= columns.size()) {
                lines.add("|---".repeat(row.size()) + "|");
                ruled = true;
            }
        }
        return String.join("\n", lines).getBytes(StandardCharsets.UTF_8);
    }

    private List<String> row(Function<TypedColumn, String> cell) {
        return columns.stream().map(cell).collect(Collectors.toCollection(ArrayList::new));
    }

    private List<TypedColumn> limited() {
        return withRole(knapsacks ? "revenue" : "weight");
    }

    private List<TypedColumn> withRole(String role) {
        return columns.stream().filter(column -> column.role().equals(role)).toList();
    }

    private String formula(String text, BigDecimal value) {
        return (form == Form.WORKBOOK ? "=" + text + "=" : "") + print(value);
    }

    private String pick(String choices) {
        String[] all = choices.split(",", -1);
        return all[random.nextInt(all.length)];
    }

    private boolean chance(int oneIn) {
        return random.nextInt(oneIn) == 0;
    }

    private static String print(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }
}
