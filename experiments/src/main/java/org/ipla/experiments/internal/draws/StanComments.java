package org.ipla.experiments.internal.draws;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.experiments.internal.input.TableReader;

/** What the comments of a file from CmdStan, RStan or {@code ipla sample} say about its rows. A plain CSV has none. */
final class StanComments {
    // A spreadsheet pads a comment with separators, and may quote it.
    private static final Pattern SETTING = Pattern.compile("(\\w++)\\s*+=\\s*+(.*?)(?:\\s\\(Default\\))?[\\s,;\"]*+");
    private static final int MAX_SETTING_LENGTH = 500;
    private static final Set<String> NOT_CHAINS =
            Set.of("optimize", "variational", "pathfinder", "laplace", "diagnose", "log_prob");
    private static final List<String> LAW_KEYS = List.of(
            "model",
            "potential",
            "data",
            "fingerprint",
            "sampler",
            "tau",
            "delta",
            "error",
            "thin",
            "burn_in",
            "num_warmup",
            "warmup");

    private final TableReader table;
    private final Map<String, String> settings = new HashMap<>();
    private final long warmUpRows;
    private int seen;
    private long adaptationLine;
    private boolean incomplete;

    StanComments(TableReader table) {
        this.table = table;
        catchUp();
        if (NOT_CHAINS.contains(text("method"))) {
            throw table.refusal("these rows come from Stan's method " + text("method") + ", and are not a chain");
        }
        if (number(StanHeader.VERSION_KEY, 0) > StanHeader.FORMAT_VERSION) {
            throw table.refusal("the file has format version " + text(StanHeader.VERSION_KEY) + "; use a newer ipla");
        }
        boolean saved =
                text("save_warmup").matches("(?i)1|true") && !text("algorithm").equals("fixed_param");
        warmUpRows = saved ? thinned(number("num_warmup", number("warmup", 0))) : 0;
    }

    /** Tells whether the latest row, which has this index, is warm-up. Stan's own marker outranks the count. */
    boolean isWarmUp(long index) {
        catchUp();
        return adaptationLine > 0 ? table.line() < adaptationLine : index < warmUpRows;
    }

    long warmUpRows() {
        return warmUpRows;
    }

    /** Tells whether the file, read to its end, has fewer draws than were asked for. */
    boolean isShort(long draws) {
        catchUp();
        return incomplete || draws < thinned(number("num_samples", 0));
    }

    /** Returns the settings that define the law of the saved draws and differ from the other file's. */
    List<String> differences(Map<String, String> other) {
        return LAW_KEYS.stream()
                .filter(key -> settings.containsKey(key) && other.containsKey(key))
                .filter(key -> !text(key).equals(other.get(key)))
                // In our files num_warmup only repeats the burn-in.
                .filter(key ->
                        !key.equals("num_warmup") || !(settings.containsKey("burn_in") && other.containsKey("burn_in")))
                .toList();
    }

    /** Tells whether the file is as Stan or we wrote it: one chain, in order, and only numbers. */
    boolean isStans() {
        return (settings.containsKey(StanHeader.VERSION_KEY) || settings.containsKey("stan_version_major"))
                && table.names().indexOf("lp__") == 0
                && IntStream.range(0, table.columns()).allMatch(i -> table.labels(i) == null);
    }

    Map<String, String> settings() {
        return settings;
    }

    private long thinned(long iterations) {
        return Schedule.ceilDiv(iterations, Math.max(1, number("thin", 1)));
    }

    private void catchUp() {
        List<TableReader.Comment> comments = table.comments();
        for (; seen < comments.size(); seen++) {
            String text = comments.get(seen).text();
            Matcher setting = SETTING.matcher(text);
            if (text.length() <= MAX_SETTING_LENGTH && setting.matches()) {
                settings.putIfAbsent(setting.group(1), setting.group(2));
            } else if (text.startsWith("Adaptation terminated") && adaptationLine == 0) {
                adaptationLine = comments.get(seen).line();
            }
            incomplete |= text.startsWith(StanHeader.INCOMPLETE);
        }
    }

    private String text(String key) {
        return settings.getOrDefault(key, "");
    }

    private long number(String key, long fallback) {
        if (!settings.containsKey(key)) {
            return fallback;
        }
        if (!text(key).matches("\\d{1,18}")) {
            throw table.refusal(
                    "a comment gives " + key + " as " + NumberText.quote(text(key)) + ", which is not a whole number");
        }
        return Long.parseLong(text(key));
    }
}
