package io.qgrid.export;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.qgrid.encoding.Formulation;
import io.qgrid.input.Decimals;
import io.qgrid.penalty.Lambdas;
import io.qgrid.problem.Instance;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Bits;
import io.qgrid.qubo.EncodedRow;
import io.qgrid.qubo.Qubo;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.stream.IntStream;

/** Writes, as JSON, what a QUBO's variables and penalties stand for, so that another sampler's bits can be decoded. */
public final class MapWriter {
    private MapWriter() {}

    public static void write(Instance instance, Formulation formulation, Writer out) throws IOException {
        BinaryProgram program = instance.program();
        Lambdas lambdas = formulation.penalty().lambdas(program);
        Qubo qubo = formulation.qubo(program);
        try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
            json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
                    .useDefaultPrettyPrinter()
                    .writeStartObject();
            json.writeStringField("instance", instance.name());
            json.writeStringField("sense", program.objective().sense().label());
            json.writeStringField("encoding", formulation.encoding().label());
            json.writeNumberField("bits", qubo.variables());
            json.writeNumberField("decision_bits", program.decisions());
            decimal(json, "offset", qubo.energy(Bits.zeros(qubo.variables())));
            json.writeArrayFieldStart("variables");
            for (Iterator<Instance.VariableBits> all = instance.variables().iterator(); all.hasNext(); ) {
                write(all.next(), json);
            }
            json.writeEndArray();
            json.writeArrayFieldStart("rows");
            for (int r = 0; r < qubo.rows().size(); r++) {
                EncodedRow encoded = qubo.rows().get(r);
                write(encoded, instance.rowLabel(r), lambdas.of(encoded.row()), json);
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        out.append("\n").flush();
    }

    private static void write(Instance.VariableBits variable, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", variable.name());
        json.writeNumberField("offset", variable.offset());
        bits(json, "bits", variable.firstBit(), variable.worths().length);
        json.writeFieldName("worths");
        json.writeArray(variable.worths(), 0, variable.worths().length);
        json.writeEndObject();
    }

    private static void write(EncodedRow encoded, Instance.RowLabel label, BigDecimal lambda, JsonGenerator json)
            throws IOException {
        json.writeStartObject();
        json.writeStringField("name", label.name());
        json.writeStringField("group", encoded.row().group());
        decimal(json, "lambda", lambda);
        decimal(json, "weight", label.weightInUserUnits(lambda));
        bits(json, "slack_bits", encoded.first(), encoded.slackBits());
        json.writeEndObject();
    }

    private static void bits(JsonGenerator json, String field, int first, int count) throws IOException {
        json.writeFieldName(field);
        json.writeArray(IntStream.range(first, first + count).toArray(), 0, count);
    }

    private static void decimal(JsonGenerator json, String field, BigDecimal value) throws IOException {
        json.writeFieldName(field);
        json.writeNumber(Decimals.print(value));
    }
}
