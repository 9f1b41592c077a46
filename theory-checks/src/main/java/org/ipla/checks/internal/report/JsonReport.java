package org.ipla.checks.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.ipla.checks.Report;
import org.ipla.checks.Verdict;
import org.jspecify.annotations.Nullable;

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
        } catch (IOException | ReflectiveOperationException impossible) {
            throw new IllegalStateException(impossible);
        }
        return text + "\n";
    }

    private void write(Report report) throws IOException, ReflectiveOperationException {
        out.writeStartObject();
        field("format_version", FORMAT_VERSION);
        field("command", "verify");
        field("passed", report.passed());
        field("subject", report.subject());
        field("seed", report.seed());
        field("effort", report.effort());
        field("false_alarm_probability", report.falseAlarmProbability());
        field("sensitivity", report.sensitivity().orElse(null));
        field("constants", report.constants());
        field("checks", report.checks());
        out.writeEndObject();
    }

    private void field(String key, @Nullable Object value) throws IOException, ReflectiveOperationException {
        out.writeFieldName(key);
        value(value);
    }

    /** A record's keys are the names of its components, in snake case. An empty map or optional is null. */
    private void value(@Nullable Object value) throws IOException, ReflectiveOperationException {
        if (value instanceof Record) {
            out.writeStartObject();
            for (RecordComponent part : value.getClass().getRecordComponents()) {
                String key = part.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
                field(key, part.getAccessor().invoke(value));
            }
            out.writeEndObject();
        } else if (value instanceof Map<?, ?> map && !map.isEmpty()) {
            out.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                field(String.valueOf(entry.getKey()), entry.getValue());
            }
            out.writeEndObject();
        } else if (value instanceof List<?> list) {
            out.writeStartArray();
            for (Object item : list) {
                value(item);
            }
            out.writeEndArray();
        } else if (value instanceof OptionalDouble number) {
            out.writeObject(number.isPresent() ? number.getAsDouble() : null);
        } else {
            out.writeObject(value instanceof Verdict verdict ? verdict.label() : value instanceof Map ? null : value);
        }
    }
}
