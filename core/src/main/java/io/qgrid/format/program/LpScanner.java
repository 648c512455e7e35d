package io.qgrid.format.program;

import io.qgrid.format.text.NumberParser;
import io.qgrid.format.text.Words;
import io.qgrid.input.InputException;
import java.math.BigDecimal;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits the text of an LP file as its reader asks. Between calls it stands at the start of the next token. */
final class LpScanner {
    /** How far ahead the end of a name, a label or an index is sought. */
    private static final int LOOK_AHEAD = 600;

    private static final String OPERATORS = "+-*^:<>=\\]";

    /** What shows that a word before it is a name: an operator, or a label's colon. */
    private static final Pattern AFTER_NAME = Pattern.compile("\\h*+([-+*^<>=:]|(?i:free)\\b)");

    private static final Pattern TWO = Pattern.compile("2(\\.0*+)?(?![\\w.])");
    private static final Pattern REST_OF_LINE = Pattern.compile("\\h*+(\\n|\\\\|$)");

    private final String text;
    private final Predicate<String> isVariable;
    private final Matcher matcher;
    private final NumberParser numbers = new NumberParser();
    private int position;
    private int line = 1;
    private int lastLine;

    LpScanner(String text, Predicate<String> isVariable) {
        this.text = text;
        this.isVariable = isVariable;
        matcher = AFTER_NAME.matcher(text);
        skipSpace();
    }

    /** The line of the next token, or of the last one at the end of the text. */
    int line() {
        return atEnd() ? Math.max(1, lastLine) : line;
    }

    boolean atEnd() {
        return position >= text.length();
    }

    boolean atLineStart() {
        return line > lastLine;
    }

    boolean at(String symbol) {
        return text.startsWith(symbol, position);
    }

    boolean take(String symbol) {
        boolean found = at(symbol);
        if (found) {
            moveTo(position + symbol.length());
        }
        return found;
    }

    /** Takes a word in any letter case, if it stands on the line of the last token. */
    boolean takeWord(String word) {
        boolean found = !atLineStart()
                && text.regionMatches(true, position, word, 0, word.length())
                && nameEnd(position + word.length()) == position + word.length();
        if (found) {
            moveTo(position + word.length());
        }
        return found;
    }

    /** The section that opens here, if one does. A variable may have the name of a section. */
    @Nullable
    LpSection section() {
        if (!atLineStart() || LpSection.INITIALS.indexOf(charAt(position)) < 0) {
            return null;
        }
        for (LpSection section : LpSection.values()) {
            int end = match(section.heading, position);
            if (end >= 0) {
                boolean alone = match(REST_OF_LINE, end) >= 0;
                if (isVariable.test(text.substring(position, end))) {
                    return alone && charAt(position - 1) == '\n' ? section : null;
                }
                boolean termsMayFollow = lastLine == 0 || (section == LpSection.ROWS && charAt(end) != ':');
                return termsMayFollow
                                || match(AFTER_NAME, end) < 0
                                || (charAt(end) == ':' && end - position > 8 && section == LpSection.ROWS)
                        ? section
                        : null;
            }
        }
        return null;
    }

    void takeHeading(LpSection section) {
        int end = match(section.heading, position);
        moveTo(charAt(end) == ':' ? end + 1 : end);
    }

    boolean atSectionEnd() {
        return atEnd() || section() != null;
    }

    boolean atLabel() {
        return colon() >= 0;
    }

    /** The name before a colon, if there is one. */
    @Nullable
    String label() {
        int colon = colon();
        if (colon < 0) {
            return null;
        }
        String label = text.substring(position, colon).strip();
        moveTo(colon + 1);
        return label.isEmpty() ? null : label;
    }

    /** The product of the signs that follow, or 0 where there is none. */
    int sign() {
        int sign = 0;
        for (char c = charAt(position); (c == '+' || c == '-') && !at("->"); c = charAt(position)) {
            sign = (sign == 0 ? 1 : sign) * (c == '-' ? -1 : 1);
            moveTo(position + 1);
        }
        return sign;
    }

    /** A number without a sign, if one follows. A name may follow it without a space. */
    @Nullable
    BigDecimal number() {
        int end = digitsEnd(position);
        end = charAt(end) == '.' ? digitsEnd(end + 1) : end;
        if (end == position) {
            return null;
        }
        if (charAt(end) == 'e' || charAt(end) == 'E') {
            int exponent = charAt(end + 1) == '+' || charAt(end + 1) == '-' ? end + 2 : end + 1;
            end = digitsEnd(exponent) > exponent ? digitsEnd(exponent) : end;
        }
        // 1,5 and 1.2.3 are refused as numbers, and not read as a number and a name.
        end = charAt(end) == ',' || charAt(end) == '.' ? digitsEnd(end + 1) : end;
        BigDecimal number = numbers.read(text.substring(position, end));
        moveTo(end);
        return number;
    }

    /** Takes the number 2, which is the only power and the only divisor. */
    boolean takeTwo() {
        int end = match(TWO, position);
        if (end >= 0) {
            moveTo(end);
        }
        return end >= 0;
    }

    /** A number with its sign, or infinity. */
    BigDecimal bound() {
        int sign = sign();
        BigDecimal bound = unsignedBound();
        if (bound == null) {
            throw expected("a number");
        }
        return sign < 0 ? bound.negate() : bound;
    }

    /** A bound, if one follows with a relation behind it. Otherwise nothing is taken. */
    @Nullable
    BigDecimal leadingBound() {
        int start = position;
        int startLine = line;
        int lineBefore = lastLine;
        int sign = sign();
        BigDecimal bound = unsignedBound();
        if (bound != null && atRelation()) {
            return sign < 0 ? bound.negate() : bound;
        }
        position = start;
        line = startLine;
        lastLine = lineBefore;
        return null;
    }

    boolean atRelation() {
        return "<>=".indexOf(charAt(position)) >= 0;
    }

    /** -1 for "at most", 0 for "equal" and 1 for "at least". The format has no strict relations: {@code <} is {@code <=}. */
    int relation() {
        if (take("<=") || take("=<") || take("<")) {
            return -1;
        }
        if (take(">=") || take("=>") || take(">")) {
            return 1;
        }
        if (take("==") || take("=")) {
            return 0;
        }
        throw expected("+, -, <=, >= or =");
    }

    boolean atName() {
        char c = charAt(position);
        return !atEnd() && OPERATORS.indexOf(c) < 0 && c != '[' && c != '.' && (c < '0' || c > '9');
    }

    String name() {
        if (!atName()) {
            throw expected("a variable");
        }
        String name = text.substring(position, nameEnd(position));
        moveTo(position + name.length());
        return name;
    }

    InputException expected(String what) {
        return new InputException(
                atEnd()
                        ? "the file ends where " + what + " should follow"
                        : "expected " + what + ", but found " + nextWord());
    }

    /** For a message. */
    String nextWord() {
        int end = position;
        while (end < position + LOOK_AHEAD && !Words.isSpace(charAt(end))) {
            end++;
        }
        return InputException.quote(text.substring(position, end));
    }

    private @Nullable BigDecimal unsignedBound() {
        if (text.regionMatches(true, position, "inf", 0, 3)) {
            String word = text.substring(position, nameEnd(position));
            if (NumberParser.isInfinity(word) && !isVariable.test(word)) {
                moveTo(position + word.length());
                return NumberParser.INFINITY;
            }
        }
        return number();
    }

    /** Where the colon of a label stands, or -1. Unlike a variable's name, a label may hold signs. */
    private int colon() {
        int at = position;
        while (at < position + LOOK_AHEAD && !Words.isSpace(charAt(at)) && ":\\<>=".indexOf(charAt(at)) < 0) {
            at = indexEnd(at);
        }
        while (at < position + LOOK_AHEAD && at < text.length() && (charAt(at) == ' ' || charAt(at) == '\t')) {
            at++;
        }
        return charAt(at) == ':' ? at : -1;
    }

    private int nameEnd(int start) {
        int at = start;
        while (at < start + LOOK_AHEAD && !Words.isSpace(charAt(at)) && OPERATORS.indexOf(charAt(at)) < 0) {
            at = indexEnd(at);
        }
        return at;
    }

    /** Past the index that opens here, as in x[0,-1] or x(a-b); otherwise past one character. */
    private int indexEnd(int start) {
        char open = charAt(start);
        if (open == '[' || open == '(') {
            char close = open == '[' ? ']' : ')';
            for (int at = start, depth = 0; at < start + LOOK_AHEAD && !Words.isSpace(charAt(at)); at++) {
                depth += charAt(at) == open ? 1 : charAt(at) == close ? -1 : 0;
                if (depth == 0) {
                    return at + 1;
                }
            }
        }
        return start + 1;
    }

    private int digitsEnd(int start) {
        int at = start;
        while (charAt(at) >= '0' && charAt(at) <= '9') {
            at++;
        }
        return at;
    }

    private int match(Pattern pattern, int start) {
        return matcher.usePattern(pattern).region(start, text.length()).lookingAt() ? matcher.end() : -1;
    }

    private char charAt(int at) {
        return at >= 0 && at < text.length() ? text.charAt(at) : '\n';
    }

    private void moveTo(int end) {
        position = end;
        lastLine = line;
        skipSpace();
    }

    private void skipSpace() {
        for (int commentEnd = 0; !atEnd(); position++) {
            char c = text.charAt(position);
            if (c == '\n') {
                line++;
            } else if (position >= commentEnd && c == '\\') {
                commentEnd = commentEnd();
            } else if (position >= commentEnd && !Words.isSpace(c)) {
                return;
            }
        }
    }

    /** A comment ends with its line, unless it opens with a star and the next backslash has a star before it. */
    private int commentEnd() {
        int next = charAt(position + 1) == '*' ? text.indexOf('\\', position + 1) : -1;
        if (next > position + 2 && charAt(next - 1) == '*') {
            return next + 1;
        }
        int end = text.indexOf('\n', position);
        return end < 0 ? text.length() : end;
    }
}
