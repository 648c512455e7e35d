package io.qgrid.reporting.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.qgrid.reporting.database.Resources;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Joins the files of src/main/web into one page that fetches no script, style or font. It is the dashboard as it is,
 * and the report once it holds data. Every module travels as a data: URL in an import map, under its path in that
 * folder, so no bundler is needed. The build lists those paths in modules.txt.
 */
public final class WebPage {
    private static final Pattern SLOT = Pattern.compile("<!--(policy|style|data|scripts)-->");

    private WebPage() {}

    public static String dashboard() {
        return with("");
    }

    /** @param data elements for the page's body */
    static String with(String data) {
        String imports = text("web/modules.txt")
                .lines()
                .sorted()
                .map(WebPage::importMapEntry)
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
                "<style>" + text("web/page/page.css") + text("web/page/cards.css") + "</style>",
                "data",
                data,
                "scripts",
                "<script>%s</script>\n<script type=\"importmap\">%s</script>\n<script type=\"module\">%s</script>"
                        .formatted(charts, imports, start));
        return SLOT.matcher(text("web/page/page.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(slots.get(slot.group(1))));
    }

    /** The comment at the module's end gives it a name in the browser's debugger. */
    private static String importMapEntry(String path) {
        String source = text("web/" + path) + "//# sourceURL=" + path;
        return "\"%s\":\"data:text/javascript;base64,%s\""
                .formatted(path, Base64.getEncoder().encodeToString(source.getBytes(UTF_8)));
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
