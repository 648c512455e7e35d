package io.qgrid.aggregator;

import static io.qgrid.reporting.testing.ExampleRun.binary;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.encoding.Encodings;
import io.qgrid.encoding.Formulation;
import io.qgrid.messaging.Topics;
import io.qgrid.penalty.Lambdas;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Amounts;
import io.qgrid.problem.knapsack.Knapsack;
import io.qgrid.problem.knapsack.KnapsackGenerator;
import io.qgrid.problem.knapsack.Labels;
import io.qgrid.problem.knapsack.Variant;
import io.qgrid.program.Bits;
import io.qgrid.reporting.testing.ExampleRun;
import io.qgrid.sample.Tally;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Status;
import java.math.BigDecimal;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
