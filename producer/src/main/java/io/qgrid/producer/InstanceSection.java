package io.qgrid.producer;

import io.qgrid.format.InstanceFiles;
import io.qgrid.format.Reading;
import io.qgrid.format.text.ReaderSettings;
import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Knapsack;
import io.qgrid.problem.knapsack.KnapsackGenerator;
import io.qgrid.problem.knapsack.Variant;
import io.qgrid.program.Sense;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the {@code instances} of an experiment file: generated ones, and those in files. */
final class InstanceSection {
    static final int MAX_INSTANCES = 100_000;
    static final long MAX_COEFFICIENTS = 10_000_000;

    private static final Pattern OPTION = Pattern.compile("--(capacity|columns|sheet|items)");
    private static final System.Logger LOG = System.getLogger(InstanceSection.class.getName());

    private final Path base;
    private final long seed;
    private final Map<String, Instance> byName = new LinkedHashMap<>();
    private final Set<String> seen = new HashSet<>();
    private double count;
    private double coefficients;

    private InstanceSection(Path base, long seed) {
        this.base = base;
        this.seed = seed;
    }

    /** File names are relative to {@code base}. */
    static List<Instance> read(Yaml section, Path base, long seed) {
        InstanceSection reader = new InstanceSection(base, seed);
        for (Yaml entry : section.items()) {
            if (!entry.isMapping() && !entry.isList()) {
                throw entry.error("an entry starts with 'generate:' or 'file:', as in '- file: items.csv'");
            }
            Map<String, Yaml> fields = entry.fields(
                    "generate", "file", "format", "sense", "index", "capacity", "columns", "sheet", "items");
            if (!fields.containsKey("generate")) {
                reader.load(entry.require(fields, "file"), settings(fields), fields.get("index"));
            } else if (fields.size() == 1) {
                reader.generate(entry.require(fields, "generate"));
            } else {
                throw entry.error("'generate' takes an entry of its own; start the next one with '- '");
            }
        }
        return List.copyOf(reader.byName.values());
    }

    private void generate(Yaml request) {
        Map<String, Yaml> fields = request.fields("variant", "items", "constraints", "count");
        List<Variant> variants = Sweep.of(request.require(fields, "variant"), Variant::named);
        List<Integer> itemCounts = Sweep.of(request.require(fields, "items"), InstanceSection::positive);
        List<Integer> capacityCounts = Sweep.of(request.require(fields, "constraints"), InstanceSection::positive);
        int each =
                fields.containsKey("count") ? request.require(fields, "count").read(InstanceSection::positive) : 1;
        double copies = (double) variants.size() * each;
        reserve(
                request,
                copies * itemCounts.size() * capacityCounts.size(),
                copies * sum(itemCounts) * sum(capacityCounts));
        for (Variant variant : variants) {
            for (int capacities : capacityCounts) {
                for (int items : itemCounts) {
                    IntStream.rangeClosed(1, each)
                            .forEach(number -> add(request.here(
                                    () -> KnapsackGenerator.generate(variant, items, capacities, number, seed))));
                }
            }
        }
    }

    private static ReaderSettings settings(Map<String, Yaml> fields) {
        Yaml format = fields.get("format");
        Yaml sense = fields.get("sense");
        Yaml sheet = fields.get("sheet");
        Yaml items = fields.get("items");
        return new ReaderSettings(
                format == null ? null : format.read(name -> Names.find("format", name, InstanceFiles.FORMATS)),
                sense == null ? null : sense.read(Sense::named),
                entries(fields.get("capacity")),
                entries(fields.get("columns")),
                sheet == null ? null : sheet.text(),
                items == null ? null : items.read(InstanceSection::positive));
    }

    /** A list, or a text with commas as on the command line. */
    private static List<String> entries(@Nullable Yaml list) {
        if (list == null) {
            return List.of();
        }
        return list.isList() ? list.items().stream().map(Yaml::text).toList() : ReaderSettings.entries(list.text());
    }

    /** The readers' advice names options, which an experiment has as keys. */
    private static Reading read(Path file, ReaderSettings settings) {
        try {
            return InstanceFiles.reading(file, settings);
        } catch (InputException e) {
            String message = String.valueOf(e.getMessage());
            Matcher option = OPTION.matcher(message);
            throw option.find()
                    ? new InputException(message + ". In an experiment, " + option.group() + " is the key '"
                            + option.group(1) + "' beside 'file'")
                    : e;
        }
    }

    private void load(Yaml patterns, ReaderSettings settings, @Nullable Yaml index) {
        for (Yaml pattern : patterns.items()) {
            for (Path file : pattern.read(text -> Globs.expand(base, text))) {
                Reading reading = pattern.here(() -> read(file, settings));
                reading.notice(file).ifPresent(notice -> LOG.log(System.Logger.Level.WARNING, notice));
                List<Instance> all = reading.instances();
                List<Instance> wanted = index == null ? all : Sweep.of(index, text -> pick(file, all, text));
                for (Instance instance : wanted) {
                    reserve(pattern, 1, (double) instance.coefficients());
                    add(instance);
                }
            }
        }
    }

    private static Instance pick(Path file, List<Instance> all, String index) {
        return InputException.at(
                file + " holds " + all.size(), () -> all.get((int) Decimals.parseWhole(index, 1, all.size()) - 1));
    }

    /** One that is listed twice counts once. Different ones of one name are told apart as name~2, name~3. */
    private void add(Instance instance) {
        if (!seen.add(instance.id())) {
            return;
        }
        String name = instance.name();
        for (int copy = 2; byName.containsKey(name); copy++) {
            name = instance.name() + "~" + copy;
        }
        byName.put(name, name.equals(instance.name()) ? instance : instance.renamed(name));
    }

    private void reserve(Yaml place, double moreInstances, double moreCoefficients) {
        count += moreInstances;
        coefficients += moreCoefficients;
        if (count > MAX_INSTANCES) {
            throw place.error("more instances than the limit of " + MAX_INSTANCES + "; split the experiment");
        }
        if (coefficients > MAX_COEFFICIENTS) {
            throw place.error("the instances have more coefficients than the limit of " + MAX_COEFFICIENTS
                    + " in all; split the experiment");
        }
    }

    private static int positive(String text) {
        return (int) Decimals.parseWhole(text, 1, Knapsack.MAX_COEFFICIENTS);
    }

    private static double sum(List<Integer> numbers) {
        return numbers.stream().mapToDouble(Integer::doubleValue).sum();
    }
}
