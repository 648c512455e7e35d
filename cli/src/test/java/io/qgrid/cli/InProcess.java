package io.qgrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.qgrid.cli.terminal.ExitCode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** A qgrid command that ran in this JVM. */
record InProcess(int code, String out, String err) {
    static InProcess qgrid(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Main.execute(
                new PrintWriter(out, true),
                new PrintWriter(err, true),
                Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new InProcess(code, out.toString(), err.toString());
    }

    /** Checks the exit code, and returns standard output. */
    String expect(int expected) {
        assertThat(code).as("exit code, with standard error:%n%s", err).isEqualTo(expected);
        return out;
    }

    /** Checks that the input was refused, with no result and no stack trace, and returns the message. */
    String refusal() {
        assertThat(expect(ExitCode.BAD_INPUT)).isEmpty();
        assertThat(err).doesNotContain("\tat ");
        return err;
    }

    JsonNode json() throws IOException {
        return new ObjectMapper().readTree(expect(ExitCode.DONE));
    }
}
