package io.qgrid.reporting.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.qgrid.reporting.database.Resources;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Joins the files of src/main/web into one page that fetches no script, style or font. It is the dashboard as it is,
 * and the report once it holds data. Modules travel as data: URLs in an import map, so that no bundler is needed.
 */
public final class WebPage {
    private static final Pattern IMPORT = Pattern.compile("from \"\\./([a-z-]+\\.js)\"");
    private static final Pattern SLOT = Pattern.compile("<!--(policy|style|data|scripts)-->");

    private WebPage() {}

    public static String dashboard() {
        return with("");
    }

    /** @param data elements for the page's body */
    static String with(String data) {
        Map<String, String> modules = new TreeMap<>();
        collect("main.js", modules);
        String imports = modules.entrySet().stream()
                .map(module ->
                        "\"%s\":\"data:text/javascript;base64,%s\"".formatted(module.getKey(), module.getValue()))
                .collect(Collectors.joining(",", "{\"imports\":{", "}}"));
        String charts = text("echarts/echarts.min.js").replace("\r\n", "\n");
        String start = "import \"main.js\";";
        String hashes =
                List.of(charts, imports, start).stream().map(WebPage::hash).collect(Collectors.joining(" "));
        Map<String, String> slots = Map.of(
                "policy",
                "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; connect-src 'self';"
                        + " img-src data:; style-src 'unsafe-inline'; script-src data: " + hashes + "\">",
                "style",
                "<style>" + text("web/page.css") + text("web/cards.css") + "</style>",
                "data",
                data,
                "scripts",
                "<script>%s</script>\n<script type=\"importmap\">%s</script>\n<script type=\"module\">%s</script>"
                        .formatted(charts, imports, start));
        return SLOT.matcher(text("web/page.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(slots.get(slot.group(1))));
    }

    /** A data: URL is no base for relative imports, so modules go by their bare names. */
    private static void collect(String name, Map<String, String> modules) {
        if (modules.containsKey(name)) {
            return;
        }
        String source = text("web/" + name);
        String bare = IMPORT.matcher(source).replaceAll("from \"$1\"") + "//# sourceURL=" + name;
        modules.put(name, Base64.getEncoder().encodeToString(bare.getBytes(UTF_8)));
        IMPORT.matcher(source).results().forEach(found -> collect(found.group(1), modules));
    }

    private static String hash(String script) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    private static String text(String name) {
        return Resources.text(WebPage.class, name);
    }
}
