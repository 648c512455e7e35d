package io.qgrid.cli.terminal;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.qgrid.input.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** A command that returns its exit code. Results go to {@link #out}; progress and notices go to {@link #err}. */
public abstract class Subcommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    protected PrintWriter out() {
        return spec().commandLine().getOut();
    }

    protected PrintWriter err() {
        return spec().commandLine().getErr();
    }

    protected void printJson(Object value) throws IOException {
        out().println(new ObjectMapper()
                .enable(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN)
                .writeValueAsString(value));
    }

    /** Refuses a mixin's options where they would have no effect, so that nobody takes the output for something else. */
    protected void refuse(Object mixin, String reason) {
        for (CommandSpec group : spec().mixins().values()) {
            for (OptionSpec option : mixin.equals(group.userObject()) ? group.options() : List.<OptionSpec>of()) {
                if (spec().commandLine().getParseResult().hasMatchedOption(option.longestName())) {
                    throw new InputException(option.longestName(), reason + "; leave it out");
                }
            }
        }
    }

    private CommandSpec spec() {
        return Objects.requireNonNull(spec);
    }
}
