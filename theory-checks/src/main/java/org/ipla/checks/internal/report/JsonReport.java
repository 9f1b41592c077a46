package org.ipla.checks.internal.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import org.ipla.checks.CheckResult;
import org.ipla.checks.Report;

/** A report as JSON, in ASCII so that it reads the same in every encoding. */
public final class JsonReport {
    private static final int FORMAT_VERSION = 1;

    private JsonReport() {}

    /** Returns one JSON object. */
    public static String of(Report report) {
        JsonMapper mapper =
                JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
        ObjectNode root = mapper.createObjectNode()
                .put("format_version", FORMAT_VERSION)
                .put("command", "verify")
                .put("passed", report.passed())
                .put("subject", report.subject())
                .put("seed", report.seed())
                .put("effort", report.effort())
                .put("false_alarm_probability", report.falseAlarmProbability())
                .putNull("sensitivity");
        report.sensitivity()
                .ifPresent(least -> root.putObject("sensitivity")
                        .put("noise_scale", least.noiseScale())
                        .put("drift", least.drift()));
        ArrayNode constants = root.putArray("constants");
        for (Report.Constant constant : report.constants()) {
            ObjectNode node = constants
                    .addObject()
                    .put("name", constant.name())
                    .put("estimated", constant.estimated())
                    .put("proved", constant.proved());
            constant.value().forEach(node.putArray("value")::add);
        }
        ArrayNode checks = root.putArray("checks");
        report.checks().forEach(check -> fill(checks.addObject(), check));
        try {
            return mapper.writerWithDefaultPrettyPrinter().writeValueAsString(root) + "\n";
        } catch (JsonProcessingException impossibleForATree) {
            throw new UncheckedIOException(impossibleForATree);
        }
    }

    private static void fill(ObjectNode node, CheckResult check) {
        node.put("id", check.id())
                .put("family", check.family())
                .put("source", check.source())
                .put("statement", check.statement())
                .put("potential", check.potential())
                .put("verdict", check.verdict().label())
                .put("proved", check.proved())
                .putNull("tightness")
                .putNull("share")
                .put("message", check.message())
                .putNull("counterexample")
                .put("seed", check.seed())
                .put("cases", check.cases())
                .put("cases_meeting_hypotheses", check.casesMeetingHypotheses())
                .put("cases_undecided", check.casesUndecided())
                .put("seconds", check.seconds());
        check.derivation().forEach(node.putArray("derivation")::add);
        check.tightness().ifPresent(tightness -> node.put("tightness", tightness));
        check.share().ifPresent(share -> node.put("share", share));
        if (!check.counterexample().isEmpty()) {
            check.counterexample().forEach(node.putObject("counterexample")::put);
        }
    }
}
