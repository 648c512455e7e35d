package io.qgrid.aggregator;

import static io.qgrid.reporting.testing.ExampleRun.absolute;
import static io.qgrid.reporting.testing.ExampleRun.binary;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.avro.TuningData;
import io.qgrid.encoding.Encodings;
import io.qgrid.encoding.Formulation;
import io.qgrid.messaging.Jobs;
import io.qgrid.messaging.Topics;
import io.qgrid.penalty.Lambdas;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Instance;
import io.qgrid.problem.general.Constraint;
import io.qgrid.problem.general.GeneralProgram;
import io.qgrid.problem.general.Polynomial;
import io.qgrid.problem.general.Variable;
import io.qgrid.problem.knapsack.Amounts;
import io.qgrid.problem.knapsack.Knapsack;
import io.qgrid.problem.knapsack.KnapsackGenerator;
import io.qgrid.problem.knapsack.Labels;
import io.qgrid.problem.knapsack.Variant;
import io.qgrid.program.Bits;
import io.qgrid.program.Sense;
import io.qgrid.reporting.testing.ExamplePrograms;
import io.qgrid.reporting.testing.ExampleRun;
import io.qgrid.sample.Tally;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Status;
import io.qgrid.testing.Programs;
import java.math.BigDecimal;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

/** The dashboard and the report in a real browser. No test may leave a complaint in its console. */
class DashboardIT {
    private static final List<String> VIEWS =
            List.of("summary", "penalty", "sizes", "time", "settings", "instances", "jobs", "job&position=1");
    private static final String MARKUP = "=<img src=x onerror=\"document.title='run'\"></script>&_%$\\{it's}";
    private static final Instance PAIR = pair("pair");

    @TempDir
    static Path folder;

    private static Browser browser;
    private static RunningAggregator service;

    @BeforeAll
    static void start() throws Exception {
        browser = new Browser(folder);
        service = new RunningAggregator(folder);
        service.start(RunningAggregator.TOKEN);
        open(service.url + "/#token=" + URLEncoder.encode(RunningAggregator.TOKEN, UTF_8));
        assertThat(browser.text()).contains("No experiments yet");
        assertThat(browser.driver.getCurrentUrl()).doesNotContain("token");
    }

    @AfterEach
    void theConsoleIsClean() {
        assertThat(browser.complaints()).isEmpty();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
        if (service != null) {
            service.close();
        }
    }

    @Test
    void aRunningExperimentsChartChangesWithNoReloadEvenAfterARestart() throws Exception {
        ExampleRun sweep = new ExampleRun("live", "live");
        sweep.ip(PAIR);
        List.of("0.5", "1", "1.5").forEach(multiplier -> sweep.exact(PAIR, binary(multiplier)));
        service.submit(sweep);
        service.send(Topics.RESULTS, sweep.results.subList(0, 2));
        open(service.url + "/#experiment=live&view=penalty");
        browser.run("window.sameDocument = true");
        awaitCurves("0.5:0 1:- 1.5:-");
        service.await("the idle solver is named", () -> browser.text().contains("No live replica runs qubo-exact"));

        service.send(Topics.RESULTS, sweep.results.subList(2, 3));
        awaitCurves("0.5:0 1:1 1.5:-");
        assertThat(browser.complaints()).isEmpty();

        service.kill();
        service.await("the loss is shown", () -> browser.text().contains("reconnects by itself"));
        service.send(Topics.RESULTS, sweep.results);
        service.start(RunningAggregator.TOKEN);
        awaitCurves("0.5:0 1:1 1.5:1");
        assertThat(browser.text()).contains("finished").doesNotContain("reconnects by itself");
        assertThat(browser.run("return window.sameDocument")).isEqualTo(true);
        assertThat(browser.complaints()).allMatch(complaint -> complaint.contains("Failed to load resource"));
    }

    @Test
    void filtersAndTheReadoutLiveInTheAddress() throws Exception {
        run(ExampleRun.typical("filtered", 2, "0.5", "1"));
        open(service.url + "/#experiment=filtered&view=penalty");
        assertThat(browser.text()).contains("MDKP: feasibility", "MUKP: feasibility");
        assertThat(browser.xAxisType("MUKP: gap")).isEqualTo("value");
        String lowest = browser.curves("MUKP: gap");

        clickAndSettle("//select[@id='choose-variant']/option[.='MUKP']", "variant=mukp");
        clickAndSettle("//a[.='Best feasible']", "readout=best-feasible");
        browser.driver.navigate().refresh();
        service.await("the page is drawn", browser::isSettled);

        assertThat(browser.text()).contains("MUKP: feasibility").doesNotContain("MDKP: feasibility");
        assertThat(browser.curves("MUKP: gap")).isNotEqualTo(lowest);
        clickAndSettle("//select[@id='choose-solver']/option[.='qubo-exact']", "solver=qubo-exact");
        assertThat(browser.card("MUKP: gap").getText()).as("the baseline stays").contains("random samples=30");
    }

    @Test
    void theReportFromAFileShowsWhatTheDashboardDoes() throws Exception {
        ExampleRun sweep = ExampleRun.typical("report", 1, "0.5", "1");
        Instance mukp = KnapsackGenerator.generate(Variant.MUKP, 3, 2, 1, 1);
        for (String first : List.of("0.5", "1")) {
            for (String second : List.of("0.5", "1")) {
                Penalty both = new Penalty(Rule.MAX_REVENUE, new BigDecimal(first))
                        .with(Lambdas.SECOND, new BigDecimal(second));
                sweep.sampled(mukp, new Formulation(Encodings.BINARY, both), "paired", "100000");
            }
        }
        // More digits than a JavaScript number holds.
        sweep.exact(mukp, binary("1.50000000000000000001"));
        sweep.add(
                mukp,
                null,
                "critical-penalty",
                Map.of(),
                Outcome.without(Status.OK, "").with("critical_multiplier", 0.7));
        run(sweep);
        Path report = Files.writeString(
                folder.resolve("report.html"), RunningAggregator.text(service.client, sweep.id, "report.html"));
        List<String> places = new ArrayList<>(VIEWS.subList(1, VIEWS.size()));
        places.add("sizes&variant=mukp&size=4x2&solver=qubo-exact&readout=best-feasible");

        List<String> live = boards(service.url + "/#experiment=report&view=", places);
        List<String> offline = boards(report.toUri() + "#view=", places);

        assertThat(offline).isEqualTo(live);
        assertThat(String.join("\n", offline))
                .contains("feasible by both penalties", "MUKP: critical penalties", "quality by size", "run time")
                .contains("random: gap against samples", "Rings mark ground states", "Loads against capacities")
                .contains("1.50000000000000000001");
        open(report.toUri().toString());
        assertThat(browser.text()).contains("Multipliers that did best");
        assertThat(browser.run("return performance.getEntriesByType('resource').length"))
                .isEqualTo(0L);
    }

    @Test
    void aTuningIsPicturedWhileItSearchesAndAnswersAtItsEnd() throws Exception {
        ExampleRun tuning = new ExampleRun("tuning", "tuning");
        GeneralProgram program = ExamplePrograms.twoGroups("two", MARKUP, "jobs");
        tuning.tuning = new TuningData(true, null, null);
        List.of("0.01", "30").forEach(own -> tuning.exact(program, absolute("1", MARKUP, own, "jobs", "6")));
        run(tuning);
        open(service.url + "/#experiment=tuning");
        assertThat(browser.text())
                .contains("running", "The tuning has not ended", "The search for " + MARKUP)
                .doesNotContain("Sizes");

        Formulation choice = absolute("1", MARKUP, "30", "jobs", "6");
        tuning.tuning = new TuningData(true, Jobs.toData(choice), 2);
        tuning.exact(program, choice);
        Rule.BASELINES.forEach(rule -> tuning.exact(program, new Formulation(Encodings.BINARY, Penalty.of(rule, "1"))));
        run(tuning);
        Path report = Files.writeString(
                folder.resolve("tuning.html"), RunningAggregator.text(service.client, tuning.id, "report.html"));

        assertThat(boards(report.toUri() + "#view=", List.of("summary")).get(0))
                .contains(
                        "--group jobs=6",
                        "Qiskit's default",
                        "too few jobs",
                        "Gap by multiplier of jobs",
                        "chosen: 30");
    }

    @Test
    void aPointLeadsToItsJobsAndAJobToItsCommand() throws Exception {
        ExampleRun sweep = new ExampleRun("point", "point");
        Instance named = pair("it's a $HOME");
        sweep.ip(named);
        List.of("0.5", "0.7", "1").forEach(multiplier -> sweep.exact(named, binary(multiplier)));
        run(sweep);
        open(service.url + "/#experiment=point&view=penalty");
        WebElement chart = browser.card("MDKP: feasibility").findElement(By.className("chart"));
        List<?> offset = (List<?>) browser.run(
                "const [x, y] = echarts.getInstanceByDom(arguments[0]).convertToPixel('grid', [0.7, 0]);"
                        + "return [x - arguments[0].clientWidth / 2, y - arguments[0].clientHeight / 2]",
                chart);
        new Actions(browser.driver)
                .moveToElement(chart, ((Number) offset.get(0)).intValue(), ((Number) offset.get(1)).intValue())
                .click()
                .perform();
        service.await("the point's one job is listed", () -> browser.text().contains("1 job in plan order"));
        clickAndSettle("//a[.='" + sweep.jobs.get(2).getId() + "']", "view=job&");

        assertThat(browser.text()).contains("penalty too weak", "takes 2 of 2 items", "tent", "over by 0.1");
        assertThat(browser.card("Repeat this job").getText())
                .contains("qgrid solve run.avro --job " + sweep.jobs.get(2).getId())
                .contains("qgrid solve run.avro --instance 'it'\\''s a $HOME' --solver qubo-exact --encoding binary"
                        + " --rule max-revenue --multiplier 0.7 --seed "
                        + sweep.jobs.get(2).getSeed());
    }

    @Test
    void namesStayTextInThePageAndInDownloads() throws Exception {
        ExampleRun sweep = new ExampleRun("names", MARKUP);
        Instance named = pair(MARKUP);
        sweep.ip(named);
        sweep.sampled(named, binary("1"), MARKUP, "10").setDetails(Map.of(MARKUP, MARKUP));
        sweep.add(named, binary("2"), MARKUP, Map.of(), Outcome.without(Status.FAILED, MARKUP));
        run(sweep);
        Path report = Files.writeString(
                folder.resolve("names.html"), RunningAggregator.text(service.client, sweep.id, "report.html"));

        assertThat(boards(report.toUri() + "#view=", VIEWS))
                .allSatisfy(text -> assertThat(text).contains(MARKUP));
        assertThat(browser.driver.getTitle()).startsWith(MARKUP);
        open(service.url + "/#experiment=names");
        assertThat(download("Failed and skipped jobs", "CSV", "failed-and-skipped-jobs.csv"))
                .contains("\n\"'=<img src=x onerror=\"\"document");
        assertThat(download("Failed and skipped jobs", "LaTeX", "failed-and-skipped-jobs.tex"))
                .contains("\\textless{}/script\\textgreater{}\\&\\_\\%\\$\\textbackslash{}\\{it's\\} & failed & 1 &");
        open(service.url + "/#experiment=names&view=penalty");
        download("MDKP: gap", "SVG", "mdkp-gap.svg");
        Document picture = picture("mdkp-gap.svg");
        assertThat(picture.getDocumentElement().getTextContent()).contains(MARKUP, "Mean gap", "theorem");
        assertThat(picture.getElementsByTagName("img").getLength()).isZero();
    }

    @Test
    void aDownloadedChartSaysWhatItShowsAndWhatItLeavesOut() throws Exception {
        ExampleRun sweep = new ExampleRun("figure", "shots and chance");
        sweep.ip(PAIR);
        Tally missed = new Tally(binary("1").qubo(PAIR.program())).add(Bits.parse("0100"));
        for (int samples : new int[] {100, 200}) {
            sweep.add(PAIR, binary("1"), "qaoa", Map.of("shots", "" + samples), Outcome.of(missed, false));
            sweep.random(PAIR, binary("1"), samples);
        }
        sweep.add(PAIR, binary("2"), "qaoa", Map.of("shots", "100"), Outcome.without(Status.SKIPPED, "too large"));
        run(sweep);
        open(service.url + "/#experiment=figure&view=settings&size=2x1");
        String title = "MDKP, qaoa: gap against shots";

        assertThat(browser.curves(title))
                .as("random is a curve over the same numbers of samples")
                .isEqualTo("100:0.166666666667 200:0.166666666667 | 100:0 200:0");
        download(title, "SVG", "mdkp-qaoa-gap-against-shots.svg");
        NodeList texts = picture("mdkp-qaoa-gap-against-shots.svg").getElementsByTagName("text");
        List<String> visible = IntStream.range(0, texts.getLength())
                .mapToObj(i -> texts.item(i).getTextContent())
                .toList();
        assertThat(visible).contains(title, "Mean gap", "shots", "qaoa", "random");
        assertThat(String.join(" ", visible))
                .contains("lowest-energy sample", "Left out: 1 job that qaoa skipped.")
                .contains("From shots and chance. Filters: size 2 × 1.", "simulated");
        open(service.url + "/#experiment=figure&view=sizes");
        assertThat(browser.card("MDKP: quality by size").getText()).containsOnlyOnce("100%†");
    }

    @Test
    void eachGroupsMultiplierIsALogarithmicAxisAndAFilter() throws Exception {
        ExampleRun sweep = new ExampleRun("groups", "groups");
        GeneralProgram plan = plan("plan", 0);
        sweep.ip(plan);
        for (String common : List.of("0.01", "1", "100")) {
            for (String own : List.of("0.25", "1", "4")) {
                boolean feasible = common.equals("100") && !own.equals("0.25");
                sweep.sampled(plan, grouped(Rule.ABSOLUTE, common, own), "sampler", feasible ? "1110" : "0011");
            }
        }
        run(sweep);
        open(service.url + "/#experiment=groups&view=penalty");

        assertThat(browser.curves("plan: feasibility"))
                .as("held where it did best")
                .isEqualTo("0.01:0 1:0 100:1");
        assertThat(browser.xAxisType("plan: feasibility")).isEqualTo("log");
        assertThat(browser.curves("plan: gap"))
                .as("5.5 against an optimum of 2")
                .isEqualTo("0.01:- 1:- 100:1.75");
        assertThat(browser.card("plan: gap").getText()).contains("200%");
        assertThat(browser.text()).contains("plan, sampler: feasible by both penalties");
        clickAndSettle("//select[starts-with(@id, 'choose-group.')]/option[.='0.25']", "=0.25");
        assertThat(browser.curves("plan: feasibility")).isEqualTo("0.01:0 1:0 100:0");

        clickAndSettle("//select[@id='choose-against']/option[2]", "against=group.");
        assertThat(browser.curves("plan: feasibility")).isEqualTo("0.25:0 1:1 4:1");
        assertThat(browser.xAxisType("plan: feasibility")).isEqualTo("log");
        assertThat(download("plan: feasibility", "SVG", "plan-feasibility.svg")).contains("Penalty multiplier: 100.");
        assertThat(picture("plan-feasibility.svg").getDocumentElement().getTextContent())
                .contains("Multiplier of " + MARKUP);
        open(service.url + "/#experiment=groups&view=summary");
        clickAndSettle("//a[.='100']", "view=jobs");
        assertThat(browser.text()).contains("1 job in plan order", "175.0%");
    }

    @Test
    void aProgramsAnswerHasItsVariablesItsBrokenRowsAndItsPenaltyPerGroup() throws Exception {
        ExampleRun sweep = new ExampleRun("answer", "answer");
        GeneralProgram plan = plan("plan", 0);
        sweep.sampled(plan, grouped(Rule.ABSOLUTE, "2", "0.5"), "sampler", "0011");
        sweep.sampled(plan, grouped(Rule.BALANCED, "2", "0.5"), "sampler", "0011");
        long[] costs = new long[3000];
        Arrays.fill(costs, 1);
        sweep.sampled(Programs.linear(Sense.MIN, costs), binary("1"), "sampler", "01".repeat(1500));
        run(sweep);
        open(service.url + "/#experiment=answer&view=job&position=0");

        assertThat(rows("Answer")).containsExactly("trucks|-1|-1 to 2", MARKUP + "|1|0 to 1", "spare|1|0 to 1");
        assertThat(rows("Broken constraints"))
                .containsExactly("demand|" + MARKUP + "|-0.2|at least 0.3|0.5|12.5", "either|choice|2|at most 1|1|2");
        assertThat(rows("Penalty by group")).containsExactly(MARKUP + "|1|1|0.5|0.5|12.5", "choice|1|1|2|2|2");
        assertThat(browser.card("Repeat this job").getText())
                .contains("--multiplier 2 --group '" + MARKUP.replace("'", "'\\''") + "=0.5' --seed");
        // C is 3, and the bits of demand weigh 3, 6 and 1: 0.5 * 3 * 5^2 / (10 / 3)^2.
        open(service.url + "/#experiment=answer&view=job&position=1");
        assertThat(rows("Penalty by group")).containsExactly("choice|1|1|2|6|6", MARKUP + "|1|1|0.5|1.5|3.375");

        open(service.url + "/#experiment=answer&view=job&position=2");
        assertThat(browser.text()).contains("1,500 of 3,000 variables").doesNotContain("Broken", "Multiplier");
        clickAndSettle("//a[.='Last']", "variables=75");
        assertThat(rows("Answer")).hasSize(20).endsWith("x2999|1|0 to 1");
        assertThat(download("Answer", "CSV", "answer.csv").lines()).hasSize(1501);
        browser.driver.findElement(By.id("find")).sendKeys("x2998\n");
        service.await("the variable is found", () -> rows("Answer").equals(List.of("x2998|0|0 to 1")));
    }

    @Test
    void programsGoByInstanceWithNoKnapsackWordsInTheDashboardAndTheReport() throws Exception {
        ExampleRun sweep = new ExampleRun("programs", "programs");
        GeneralProgram zero = plan("zero", -20);
        GeneralProgram impossible = Programs.linear(Sense.MAX, new long[] {1, 2}, new long[] {1, 1, 3, 3})
                .renamed("impossible");
        GeneralProgram raw = Programs.linear(Sense.MIN, new long[] {-4, 1}).renamed("raw");
        for (String multiplier : List.of("1", "2")) {
            sweep.sampled(zero, binary(multiplier), "sampler", "1110");
            sweep.sampled(impossible, binary(multiplier), "sampler", "11");
            sweep.sampled(raw, binary(multiplier), "sampler", "11");
        }
        List.of(zero, impossible, raw).forEach(sweep::ip);
        Outcome critical =
                Outcome.without(Status.OK, "").with("critical_penalty", 7.5).with("critical_multiplier", 2.5);
        sweep.add(zero, null, "critical-penalty", Map.of(), critical);
        run(sweep);
        Path report = Files.writeString(
                folder.resolve("programs.html"), RunningAggregator.text(service.client, sweep.id, "report.html"));
        List<String> places = new ArrayList<>(VIEWS.subList(1, VIEWS.size()));
        places.add("instances&size=" + impossible.id());

        List<String> live = boards(service.url + "/#experiment=programs&view=", places);

        assertThat(boards(report.toUri() + "#view=", places)).isEqualTo(live);
        open(report.toUri().toString());
        assertThat(String.join("\n", live) + browser.text())
                .contains("No choice meets all constraints of impossible", "proven infeasible", "no state is feasible")
                .contains("raw: no penalty", "Mean absolute gap", "Critical / C")
                .doesNotContainPattern("(?i)knapsack|\\bitems?\\b|capacit|(?<!max-)revenue|R\\*|theorem|NaN|undefined");
        open(report.toUri() + "#view=sizes");
        assertThat(rows("Programs: quality by instance"))
                .containsExactly("impossible|0%|0%|–|–", "raw|100%|0%|25.0%|25.0%", "zero|100%|0%|off by 3.5|–");
        clickAndSettle("//select[@id='choose-size']/option[.='raw']", "size=" + raw.id());
        assertThat(rows("Programs: quality by instance")).containsExactly("raw|100%|0%|25.0%|25.0%");
    }

    /** The text of a card's table, with a bar between cells. */
    private static List<String> rows(String card) {
        List<?> rows = (List<?>) browser.run(
                "return [...arguments[0].querySelectorAll('tbody tr')]"
                        + ".map(row => [...row.cells].map(cell => cell.textContent).join('|'))",
                browser.card(card));
        return rows.stream().map(String.class::cast).toList();
    }

    private static Formulation grouped(Rule rule, String common, String own) {
        return new Formulation(Encodings.BINARY, Penalty.of(rule, common).with(MARKUP, new BigDecimal(own)));
    }

    /**
     * Minimises 1.5 trucks + 2 y + spare + 0.5 + tenths / 10, with 0.3 trucks + 0.1 y >= 0.3 and y + spare <= 1. The
     * optimum is 2 + tenths / 10. The first two bits are those of trucks, which goes from -1 to 2.
     */
    private static GeneralProgram plan(String name, long tenths) {
        return new GeneralProgram(new GeneralProgram.Definition(
                name,
                Sense.MIN,
                List.of(new Variable("trucks", -1, 2), new Variable(MARKUP, 0, 1), new Variable("spare", 0, 1)),
                new Polynomial(5 + tenths, new long[] {15, 20, 10}, new int[0], new int[0], new long[0], 1),
                List.of(
                        new Constraint("demand", MARKUP, new int[] {0, 1}, new long[] {3, 1}, 1, 3L, null),
                        new Constraint("either", "choice", new int[] {1, 2}, new long[] {1, 1}, 0, null, 1L)),
                null));
    }

    private static Document picture(String name) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve(name).toFile());
    }

    private static void run(ExampleRun sweep) throws Exception {
        service.submit(sweep);
        service.send(Topics.RESULTS, sweep.results);
        service.awaitDone(sweep.id, sweep.results.size());
    }

    private static void open(String address) throws Exception {
        browser.driver.get(address);
        service.await(
                address + " is drawn",
                () -> browser.isSettled() && !browser.text().contains("There is no experiment"));
    }

    /** The text of each view's cards. */
    private static List<String> boards(String prefix, List<String> views) throws Exception {
        List<String> texts = new ArrayList<>();
        for (String view : views) {
            open(prefix + view);
            assertThat(browser.run("return document.querySelector('img')")).isNull();
            texts.add((String) browser.run("return document.getElementById('board').innerText"));
        }
        return texts;
    }

    private static void clickAndSettle(String xpath, String inAddress) throws Exception {
        browser.click(xpath);
        service.await(
                "the address has " + inAddress,
                () -> browser.driver.getCurrentUrl().contains(inAddress) && browser.isSettled());
    }

    private static void awaitCurves(String expected) throws Exception {
        service.await("the chart shows " + expected, () -> expected.equals(browser.curves("MDKP: feasibility")));
    }

    private static String download(String card, String button, String name) throws Exception {
        browser.card(card)
                .findElement(By.xpath(".//button[.='" + button + "']"))
                .click();
        service.await(name + " is saved", () -> Files.size(folder.resolve(name)) > 0);
        return Files.readString(folder.resolve(name));
    }

    /** Revenues 6 and 5, and room for one of them: the ground state is infeasible below a multiplier of 5/6. */
    private static Instance pair(String name) {
        return Variant.MDKP.of(new Knapsack.Data(
                name,
                new Amounts(new long[] {6, 5}, 0),
                List.of(new Amounts(new long[] {2, 2, 3}, 1)),
                new Labels(List.of("tent", "stove"), List.of("kg")),
                null));
    }
}
