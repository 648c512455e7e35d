package io.qgrid.producer;

import io.qgrid.input.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Finds the files that a path with wildcards stands for. */
final class Globs {
    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

    private Globs() {}

    /** In order of name. A file that is really called so comes before any reading as a pattern. */
    static List<Path> expand(Path base, String pattern) {
        try {
            Matcher wildcard = WILDCARD.matcher(pattern);
            if (!wildcard.find() || Files.exists(base.resolve(pattern))) {
                return List.of(base.resolve(pattern));
            }
            int split = pattern.lastIndexOf('/', wildcard.start()) + 1;
            List<Path> files = matches(base.resolve(pattern.substring(0, split)), pattern.substring(split));
            if (files.isEmpty()) {
                throw new InputException("no file matches " + InputException.quote(pattern) + " from "
                        + base.toAbsolutePath().normalize());
            }
            return files;
        } catch (PatternSyntaxException | InvalidPathException e) {
            throw new InputException(InputException.quote(pattern) + " is not a valid path or pattern");
        } catch (IOException | UncheckedIOException e) {
            throw new InputException("cannot search for " + InputException.quote(pattern) + ": " + e.getMessage());
        }
    }

    private static List<Path> matches(Path folder, String glob) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        Path real = folder.toRealPath();
        PathMatcher matcher = real.getFileSystem().getPathMatcher("glob:" + glob);
        int depth = glob.contains("**") ? Integer.MAX_VALUE : glob.split("/", -1).length;
        try (Stream<Path> tree = Files.walk(real, depth)) {
            return tree.filter(Files::isRegularFile)
                    .map(real::relativize)
                    .filter(file -> matcher.matches(file)
                            && !file.getFileName().toString().startsWith("."))
                    .sorted()
                    .map(folder::resolve)
                    .toList();
        }
    }
}
