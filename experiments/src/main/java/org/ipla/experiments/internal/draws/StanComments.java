package org.ipla.experiments.internal.draws;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
    // The settings that define the law of the saved draws.
    private static final Pattern LAW_KEY =
            Pattern.compile("model|potential|data|fingerprint|sampler|tau|delta|error|thin|burn_in|(?:num_)?warmup");

    private final TableReader table;
    private final Map<String, String> settings = new LinkedHashMap<>();
    private final long warmUpRows;

    /** Takes a table at its first row. */
    StanComments(TableReader table) {
        this.table = table;
        for (String comment : table.comments()) {
            Matcher setting = SETTING.matcher(comment);
            if (comment.length() <= MAX_SETTING_LENGTH && setting.matches()) {
                settings.putIfAbsent(setting.group(1), setting.group(2));
            }
        }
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
        return index < warmUpRows && !says("Adaptation terminated");
    }

    /** Tells whether the file, read to its end, has fewer draws than were asked for. */
    boolean isShort(long draws) {
        return says(StanHeader.INCOMPLETE) || draws < thinned(number("num_samples", 0));
    }

    /** Lists the settings of the law in which another file differs. In our files num_warmup only repeats the burn-in. */
    String differences(StanComments other) {
        return settings.keySet().stream()
                .filter(key -> LAW_KEY.matcher(key).matches() && other.settings.containsKey(key))
                .filter(key -> !key.equals("num_warmup")
                        || text("burn_in").isEmpty()
                        || other.text("burn_in").isEmpty())
                .filter(key -> !text(key).equals(other.text(key)))
                .collect(Collectors.joining(", "));
    }

    /** Tells whether the file is as Stan or we wrote it: one chain, in order, and only numbers. */
    boolean isStans() {
        return (settings.containsKey(StanHeader.VERSION_KEY) || settings.containsKey("stan_version_major"))
                && table.names().indexOf("lp__") == 0
                && IntStream.range(0, table.columns()).noneMatch(table::isText);
    }

    private long thinned(long iterations) {
        return Schedule.ceilDiv(iterations, Math.max(1, number("thin", 1)));
    }

    private boolean says(String start) {
        return table.comments().stream().anyMatch(comment -> comment.startsWith(start));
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
