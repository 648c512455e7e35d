package io.qgrid.format.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What the words of a heading, a row's label or a key suggest. Letter case, accents and a plural s do not matter.
 * Where a heading has words of several meanings, the first constant wins: "value rank" is a remark, and "item value" a
 * revenue.
 */
public enum HeadingMeaning {
    DERIVED(
            "ratio roi irr density efficiency per pro por par cumulative cum running verhaltnis dichte densidad razon razao"),
    INDEX("id idx index indice no nr row unnamed sku code codigo serial sr sno sl pos position lfd lp ref ean isbn"
            + " 序号 编号 番号 номер"),
    REMARK("note remark comment description desc category type class group color colour date year url owner status"
            + " rank supplier brand selected chosen take taken picked packed solution decision bemerkung notiz kategorie"
            + " datum jahr fecha categoria tipo descripcion nota remarque commentaire"),
    QUANTITY("quantity quantities qty count copies stock amount unit piece pcs anzahl menge stuck cantidad quantite"
            + " quantita quantidade aantal ilosc количество 数量"),
    REVENUE("revenue profit value val benefit gain utility worth reward payoff return npv income earning saving score"
            + " point wert nutzen gewinn ertrag erlos valeur benefice utilite valor valores valore beneficio ganancia utilidad"
            + " lucro profitto guadagno waarde winst wartosc zysk hodnota varde verdi arvo deger"
            + " ценность прибыль 价值 價值 価値 收益 利益 가치"),
    WEIGHT("weight wt wgt mass size volume vol space length area time duration hour effort load gewicht masse volumen"
            + " grosse poids taille peso massa masa tamano tamanho waga vaha hmotnost vikt vekt paino agirlık"
            + " вес масса объем 重量 重さ 体积 무게"),
    /** What is paid, and so more often a weight than a revenue. */
    COST("cost expense spend investment outlay capex fund salary kosten cout costo coste custo koszt стоимость 成本"),
    /** A revenue where no other column is one, and never a weight. */
    MERIT("priority importance rating usefulness impact"),
    /** More often a revenue than a weight. */
    PRICE("price sale preis prix precio preco prezzo prijs cena цена 价格 価格"),
    CAPACITY("capacity capacities kapazitat kapazitaet capacite capacidad capacidade capacita capaciteit pojemnosc"
            + " kapacita kapacitet kapasite вместимость емкость 容量 背包容量 용량"),
    /** A capacity only beside no other words than those for weights, as in "max weight". */
    LIMIT(
            "limit limite max maximum maximal maximo maxima cap budget presupuesto orcamento available allowed rhs constraint knapsack"
                    + " maximalgewicht hochstgewicht gewichtslimit"),
    /** A row that is computed from the items. */
    SUMMARY(
            "total subtotal sum mean average avg median min minimum std stdev stddev deviation variance optimum optimal best result used remaining"
                    + " summe gesamt insgesamt gesamtsumme zwischensumme mittelwert durchschnitt somme moyenne suma soma somma"
                    + " totale totaal promedio media razem toplam итого всего сумма 合计 总计 合計 합계"),
    ITEM(
            "item name object obj product project article thing label title task job good gegenstand artikel objekt produkt"
                    + " projekt bezeichnung nom objet produit projet nombre nome objeto articulo producto produto proyecto"
                    + " oggetto naam nazwa przedmiot предмет название 物品 名称 品名"),
    UNKNOWN("");

    private static final int MAX_LENGTH = 200;
    private static final Map<String, HeadingMeaning> WORDS = new HashMap<>();
    private static final Set<String> FILLERS = Set.of(
            "of", "the", "in", "de", "du", "da", "la", "bag", "backpack", "rucksack", "truck", "container", "total");

    /** A unit in brackets, "per item" or "per year" says nothing of what a column holds. */
    private static final Pattern ASIDE =
            Pattern.compile("[(\\[].*[)\\]]|(?i)(/|per)[ _]?(unit|item|piece|person|year|month|week|day)");

    /** Letters that stand alone are weak evidence: v may be a value or a volume. */
    private static final Map<String, HeadingMeaning> LETTERS = Map.of("v", PRICE, "p", PRICE, "w", COST, "i", INDEX);

    static {
        for (HeadingMeaning meaning : values()) {
            for (String spelling : meaning.spellings.split(" ", -1)) {
                words(spelling).forEach(word -> WORDS.put(word, meaning));
            }
        }
    }

    private final String spellings;

    HeadingMeaning(String spellings) {
        this.spellings = spellings;
    }

    /** What a column with this heading holds. */
    public static HeadingMeaning of(String heading) {
        List<String> words = words(heading);
        if (words.isEmpty()) {
            return heading.equals("#") ? INDEX : UNKNOWN;
        }
        // A letter may have an index, as in w_j.
        if (LETTERS.containsKey(words.get(0)) && String.join(" ", words).matches(".( [ij])?")) {
            return LETTERS.get(words.get(0));
        }
        Set<HeadingMeaning> found = all(words);
        boolean both = found.contains(REVENUE) && found.contains(WEIGHT);
        // In "weight/kg" the slash comes before a unit, and in "value/kg" it divides.
        boolean unitFollows = found.contains(WEIGHT) && CellNumber.isUnit(words.get(words.size() - 1));
        if (words.size() > 1
                && !found.contains(ITEM)
                && !unitFollows
                && bare(heading).contains("/")) {
            return DERIVED;
        }
        if (both && !found.contains(DERIVED)) {
            return UNKNOWN;
        }
        // "Unit price" and "amount of time" are amounts, not numbers of copies.
        if (found.stream().anyMatch(HeadingMeaning::isAmount) && (words.contains("unit") || words.contains("amount"))) {
            found.remove(QUANTITY);
        }
        HeadingMeaning first = found.iterator().next();
        return first == UNKNOWN && words.stream().anyMatch(CellNumber::isMeasure) ? WEIGHT : first;
    }

    /** Whether a label such as "Truck capacity", "max weight" or "budget" names a capacity. */
    public static boolean namesCapacity(String label) {
        List<String> words = words(label).stream()
                .filter(word -> !FILLERS.contains(word)
                        && word.length() > 1
                        && (WORDS.containsKey(word) || !CellNumber.isUnit(word)))
                .toList();
        Set<HeadingMeaning> found = all(words);
        if (found.contains(CAPACITY)) {
            return EnumSet.of(CAPACITY, LIMIT, WEIGHT, COST, UNKNOWN).containsAll(found);
        }
        return found.contains(LIMIT) && EnumSet.of(LIMIT, WEIGHT, COST).containsAll(found);
    }

    /** Whether any word of a label has this meaning. */
    public boolean occursIn(String label) {
        return all(words(label)).contains(this);
    }

    /** Whether a label is one word, which has this meaning. */
    boolean isAllOf(String label) {
        List<String> words = words(label);
        return words.size() == 1 && WORDS.get(words.get(0)) == this;
    }

    /** Whether a heading has no unknown word, unlike an item called "time machine". */
    static boolean isWhollyKnown(String heading) {
        return words(heading).stream()
                .allMatch(word -> WORDS.containsKey(word)
                        || FILLERS.contains(word)
                        || word.length() == 1
                        || CellNumber.isUnit(word));
    }

    /** Above 0 for a revenue and below 0 for a weight: 2 where the word is certain, and 1 where it is likely. */
    public int leaning() {
        return switch (this) {
            case REVENUE -> 2;
            case MERIT, PRICE -> 1;
            case COST -> -1;
            case WEIGHT -> -2;
            default -> 0;
        };
    }

    public boolean isAmount() {
        return leaning() != 0;
    }

    /** The words of a text outside brackets, in lower case and without accents or a plural s. */
    static List<String> words(String text) {
        if (text.length() > MAX_LENGTH) {
            return List.of();
        }
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        char previous = ' ';
        for (char c : (Normalizer.normalize(bare(text), Normalizer.Form.NFD) + " ").toCharArray()) {
            if (Character.getType(c) == Character.NON_SPACING_MARK) {
                continue;
            }
            boolean ends = !Character.isLetter(c) || (Character.isLowerCase(previous) && Character.isUpperCase(c));
            if (ends && !word.isEmpty()) {
                boolean plural = word.length() > 3 && word.charAt(word.length() - 1) == 's';
                words.add(word.substring(0, word.length() - (plural ? 1 : 0)));
                word.setLength(0);
            }
            if (Character.isLetter(c)) {
                word.append(c == 'ß' ? "ss" : Character.toLowerCase(c));
            }
            previous = c;
        }
        return words;
    }

    private static String bare(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (!Character.isLetterOrDigit(text.charAt(at))) {
                return ASIDE.matcher(text).replaceAll("");
            }
        }
        return text;
    }

    private static Set<HeadingMeaning> all(List<String> words) {
        Set<HeadingMeaning> found = EnumSet.noneOf(HeadingMeaning.class);
        words.forEach(word -> found.add(WORDS.getOrDefault(word, UNKNOWN)));
        return found;
    }
}
