package io.qgrid.aggregator;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium. Where there is none its tests are skipped, except in CI. */
final class Browser implements AutoCloseable {
    final ChromeDriver driver;

    Browser(Path downloads) {
        Optional<File> browser =
                find("chromium").or(() -> find("chromium-browser")).or(() -> find("google-chrome"));
        Optional<File> chromedriver = find("chromedriver");
        if (browser.isEmpty() || chromedriver.isEmpty()) {
            String notice = "the browser tests need chromium and chromedriver on PATH";
            if ("true".equals(System.getenv("CI"))) {
                throw new AssertionError(notice);
            }
            System.err.println("SKIPPED: " + notice);
            abort(notice);
        }
        ChromeOptions options = new ChromeOptions()
                .setBinary(browser.orElseThrow())
                .addArguments("--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage")
                .addArguments("--window-size=1366,2400", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
                .setExperimentalOption(
                        "prefs",
                        Map.of(
                                "download.default_directory",
                                downloads.toString(),
                                "profile.default_content_setting_values.automatic_downloads",
                                1));
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver.orElseThrow())
                        .build(),
                options);
    }

    Object run(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    /** Whether the cards on the page are those of the address. */
    boolean isSettled() {
        return (boolean) run("return document.getElementById('board').dataset.shows === location.hash");
    }

    String text() {
        return (String) run("return document.body.innerText");
    }

    WebElement card(String title) {
        return (WebElement) run(
                "return [...document.querySelectorAll('h2')].find(h => h.textContent === arguments[0])?.closest('section')",
                title);
    }

    /** What a card's chart draws for its lines, as text. */
    String curves(String title) {
        return (String) run(
                "const chart = echarts.getInstanceByDom(arguments[0].querySelector('.chart'));"
                        + "return chart.getOption().series.filter(s => s.type === 'line' && s.data.length)"
                        + ".map(s => s.data.map(d => d.value.join(':')).join(' ')).join(' | ')",
                card(title));
    }

    /** "value" where it is linear, and "log". */
    String xAxisType(String title) {
        return (String) run(
                "return echarts.getInstanceByDom(arguments[0].querySelector('.chart')).getOption().xAxis[0].type",
                card(title));
    }

    void click(String xpath) {
        driver.findElement(By.xpath(xpath)).click();
    }

    /** Warnings and errors since the last call. */
    List<String> complaints() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }

    private static Optional<File> find(String program) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .map(Path::toFile)
                .findFirst();
    }
}
