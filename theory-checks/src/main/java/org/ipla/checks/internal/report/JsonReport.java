package org.ipla.checks.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.OptionalDouble;
import org.ipla.checks.CheckResult;
import org.ipla.checks.Report;

/**
 * A report as JSON, in ASCII so that it reads the same in every encoding. It is streamed, since loading Jackson's mapper
 * would take a tenth of a short run.
 */
public final class JsonReport {
    private static final int FORMAT_VERSION = 1;

    private final JsonGenerator out;

    private JsonReport(JsonGenerator out) {
        this.out = out;
    }

    /** Returns one JSON object. */
    public static String of(Report report) {
        StringWriter text = new StringWriter();
        JsonFactory factory =
                JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
        try (JsonGenerator out = factory.createGenerator(text).useDefaultPrettyPrinter()) {
            new JsonReport(out).write(report);
        } catch (IOException impossibleInMemory) {
            throw new UncheckedIOException(impossibleInMemory);
        }
        return text + "\n";
    }

    private void write(Report report) throws IOException {
        out.writeStartObject();
        out.writeNumberField("format_version", FORMAT_VERSION);
        out.writeStringField("command", "verify");
        out.writeBooleanField("passed", report.passed());
        out.writeStringField("subject", report.subject());
        out.writeNumberField("seed", report.seed());
        out.writeNumberField("effort", report.effort());
        out.writeNumberField("false_alarm_probability", report.falseAlarmProbability());
        if (report.sensitivity().isPresent()) {
            out.writeObjectFieldStart("sensitivity");
            out.writeNumberField("noise_scale", report.sensitivity().get().noiseScale());
            out.writeNumberField("drift", report.sensitivity().get().drift());
            out.writeEndObject();
        } else {
            out.writeNullField("sensitivity");
        }
        out.writeArrayFieldStart("constants");
        for (Report.Constant constant : report.constants()) {
            write(constant);
        }
        out.writeEndArray();
        out.writeArrayFieldStart("checks");
        for (CheckResult check : report.checks()) {
            write(check);
        }
        out.writeEndArray();
        out.writeEndObject();
    }

    private void write(Report.Constant constant) throws IOException {
        out.writeStartObject();
        out.writeStringField("name", constant.name());
        out.writeBooleanField("estimated", constant.estimated());
        out.writeBooleanField("proved", constant.proved());
        out.writeArrayFieldStart("value");
        for (double value : constant.value()) {
            out.writeNumber(value);
        }
        out.writeEndArray();
        out.writeEndObject();
    }

    private void write(CheckResult check) throws IOException {
        out.writeStartObject();
        out.writeStringField("id", check.id());
        out.writeStringField("family", check.family());
        out.writeStringField("source", check.source());
        out.writeStringField("statement", check.statement());
        out.writeStringField("potential", check.potential());
        out.writeStringField("verdict", check.verdict().label());
        out.writeBooleanField("proved", check.proved());
        write("tightness", check.tightness());
        write("share", check.share());
        out.writeStringField("message", check.message());
        write("counterexample", check.counterexample());
        out.writeNumberField("seed", check.seed());
        out.writeNumberField("cases", check.cases());
        out.writeNumberField("cases_meeting_hypotheses", check.casesMeetingHypotheses());
        out.writeNumberField("cases_undecided", check.casesUndecided());
        out.writeNumberField("seconds", check.seconds());
        out.writeArrayFieldStart("derivation");
        for (String step : check.derivation()) {
            out.writeString(step);
        }
        out.writeEndArray();
        out.writeEndObject();
    }

    private void write(String key, OptionalDouble value) throws IOException {
        if (value.isPresent()) {
            out.writeNumberField(key, value.getAsDouble());
        } else {
            out.writeNullField(key);
        }
    }

    private void write(String key, Map<String, String> inputs) throws IOException {
        if (inputs.isEmpty()) {
            out.writeNullField(key);
            return;
        }
        out.writeObjectFieldStart(key);
        for (Map.Entry<String, String> input : inputs.entrySet()) {
            out.writeStringField(input.getKey(), input.getValue());
        }
        out.writeEndObject();
    }
}
