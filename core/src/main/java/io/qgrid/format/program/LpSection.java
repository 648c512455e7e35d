package io.qgrid.format.program;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The sections of an LP file, with the words that open them. */
@SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
enum LpSection {
    MINIMISE("minimi[sz]e|minimum|min", null),
    MAXIMISE("maximi[sz]e|maximum|max", null),
    ROWS("subject\\h*+to|such\\h++that|s\\.t\\.?|st\\.?", null),
    BOUNDS("bounds?", null),
    BINARY("binary|binaries|bin", null),
    GENERAL_CONSTRAINTS("general\\h++(constraints?|constrs?)|gencons|genconstrs", "general constraints"),
    INTEGER("generals?|gen|integers?|int", null),
    SEMI_CONTINUOUS("semi-continuous|semi-integers?|semis?", "semi-continuous variables"),
    SOS("sos[12]?", "SOS constraints"),
    LAZY("lazy\\h++constraints", "lazy constraints"),
    CUTS("user\\h++cuts", "user cuts"),
    PIECEWISE("pwlobj|pwl", "piecewise-linear functions"),
    SCENARIO("scenario", "scenarios"),
    END("end", null);

    /** The first letters of all those words, which spare most lines the patterns. */
    static final String INITIALS = "msbgilupeMSBGILUPE";

    final Pattern heading;

    /** What the section holds, where qgrid cannot take that. */
    final @Nullable String outOfScope;

    LpSection(String words, @Nullable String outOfScope) {
        heading = Pattern.compile("(?i)(?:" + words + ")(?![^\\s\\h\\\\:])");
        this.outOfScope = outOfScope;
    }

    boolean opensObjective() {
        return this == MINIMISE || this == MAXIMISE;
    }
}
