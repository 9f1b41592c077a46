package org.ipla.checks.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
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

    private JsonReport() {}

    /** Returns one JSON object. */
    public static String of(Report report) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("format_version", FORMAT_VERSION);
        fields.put("command", "verify");
        fields.put("passed", report.passed());
        fields.put("subject", report.subject());
        fields.put("seed", report.seed());
        fields.put("effort", report.effort());
        fields.put("false_alarm_probability", report.falseAlarmProbability());
        fields.put("sensitivity", report.sensitivity().orElse(null));
        fields.put("constants", report.constants());
        fields.put("checks", report.checks());
        StringWriter text = new StringWriter();
        JsonFactory factory =
                JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
        try (JsonGenerator out = factory.createGenerator(text).useDefaultPrettyPrinter()) {
            write(out, fields);
        } catch (IOException | ReflectiveOperationException impossible) {
            throw new IllegalStateException(impossible);
        }
        return text + "\n";
    }

    /** A record's keys are the names of its components, in snake case. An empty map or optional is null. */
    private static void write(JsonGenerator out, @Nullable Object value)
            throws IOException, ReflectiveOperationException {
        if (value instanceof Record) {
            out.writeStartObject();
            for (RecordComponent part : value.getClass().getRecordComponents()) {
                out.writeFieldName(part.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT));
                write(out, part.getAccessor().invoke(value));
            }
            out.writeEndObject();
        } else if (value instanceof Map<?, ?> map && !map.isEmpty()) {
            out.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                out.writeFieldName(String.valueOf(entry.getKey()));
                write(out, entry.getValue());
            }
            out.writeEndObject();
        } else if (value instanceof List<?> list) {
            out.writeStartArray();
            for (Object item : list) {
                write(out, item);
            }
            out.writeEndArray();
        } else if (value instanceof OptionalDouble number) {
            out.writeObject(number.isPresent() ? number.getAsDouble() : null);
        } else {
            out.writeObject(value instanceof Verdict verdict ? verdict.label() : value instanceof Map ? null : value);
        }
    }
}
