package io.qgrid.format.program;

import io.qgrid.format.builder.ProgramBuilder;
import io.qgrid.format.text.Lines;
import io.qgrid.format.text.ReaderInput;
import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.problem.Instance;
import java.util.List;

/** The QUBO files of qbsolv: {@code p qubo topology variables diagonals couplers}, then entries from 0 that count once. */
public final class QbsolvReader {
    private static final String COMMENT = "c";

    private QbsolvReader() {}

    public static boolean recognises(String text) {
        return movesToHeader(new Lines(text));
    }

    public static List<Instance> read(ReaderInput input) {
        Lines lines = new Lines(input.text());
        ProgramBuilder model = new ProgramBuilder(input);
        MatrixEntries entries = new MatrixEntries(lines, model);
        return lines.placing(() -> {
                    if (!movesToHeader(lines) || lines.words().size() != 6) {
                        throw new InputException("expected the line 'p qubo TOPOLOGY VARIABLES DIAGONALS COUPLERS'");
                    }
                    long variables = Decimals.parseWhole(lines.words().get(3), 1, Integer.MAX_VALUE);
                    long count = Decimals.parseWhole(lines.words().get(4), 0, Integer.MAX_VALUE)
                            + Decimals.parseWhole(lines.words().get(5), 0, Integer.MAX_VALUE);
                    entries.readAll(
                            0, variables, count, COMMENT, entry -> entries.add(entry.i(), entry.j(), entry.value()));
                    return model;
                })
                .build(input.minimisedUnlessGiven());
    }

    private static boolean movesToHeader(Lines lines) {
        return lines.nextWithout(COMMENT)
                && lines.words().size() > 1
                && lines.words().get(0).equalsIgnoreCase("p")
                && lines.words().get(1).equalsIgnoreCase("qubo");
    }
}
