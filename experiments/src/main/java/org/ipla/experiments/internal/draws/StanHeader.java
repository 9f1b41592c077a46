package org.ipla.experiments.internal.draws;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The comments around the draws in our files, as CmdStanPy's {@code from_csv} and ArviZ's {@code from_cmdstan} need them. */
public final class StanHeader {
    static final int FORMAT_VERSION = 1;
    static final String VERSION_KEY = "ipla_format_version";
    static final String INCOMPLETE = "Incomplete:";

    /** Everything before the number of samples, which is the same in every file and so can be found again. */
    static final String OPENING =
            "# " + VERSION_KEY + " = " + FORMAT_VERSION + "\n# model = ipla\n# method = sample\n# num_samples = ";

    /** What could end the line, start a spreadsheet's formula in a cell of its own, or be read as another setting. */
    private static final Pattern UNSAFE = Pattern.compile("[^ -~]|[%\"]|[,;](?= *+[-+=@])|(?<![^ ])=");

    private StanHeader() {}

    /** Returns the lines above the column names. Only {@code id} differs between chains, as CmdStanPy demands. */
    static String of(Schedule schedule, Map<String, String> settings, int chain) {
        Map<String, Object> lines = new LinkedHashMap<>();
        // CmdStanPy refuses 0; no reader skips rows for it, since the warm-up is not saved.
        lines.put("num_warmup", Math.max(1, schedule.burnIn()));
        // ArviZ cannot read "false".
        lines.put("save_warmup", 0);
        lines.put("thin", schedule.thin());
        // With fixed_param, Stan's readers expect no adaptation block and no Hamiltonian columns.
        lines.put("algorithm", "fixed_param");
        // CmdStanPy looks these up in any file. No Stan ran: the version stands for the layout.
        lines.put("metric", "unit_e");
        lines.put("stan_version_major", 2);
        lines.put("stan_version_minor", 26);
        lines.put("stan_version_patch", 0);
        lines.put("id", chain);
        settings.forEach((key, value) -> lines.put(key, UNSAFE.matcher(value).replaceAll(StanHeader::encode)));
        StringBuilder text = new StringBuilder(OPENING + schedule.steps() + "\n");
        lines.forEach((key, value) -> text.append("# " + key + " = " + value + "\n"));
        return text.toString();
    }

    /** Returns what every chain of a run states alike, whichever job made it. */
    public static Map<String, String> identity(Schedule schedule, Map<String, String> settings) {
        return identity(of(schedule, settings, 0).lines());
    }

    private static Map<String, String> identity(Stream<String> lines) {
        Map<String, String> stated = new TreeMap<>();
        lines.takeWhile(line -> line.startsWith("# "))
                .map(line -> line.substring(2).split(" = ", 2))
                .forEach(pair -> stated.put(pair[0], pair[pair.length - 1]));
        stated.keySet().removeAll(List.of("id", "num_samples", "num_warmup"));
        // Each job of a tuned run goes on until its own chains are precise.
        if (stated.containsKey("accuracy")) {
            stated.remove("steps");
        }
        return stated;
    }

    /** Returns the settings in which a chain's file differs from a run with this identity. */
    public static List<String> differences(Map<String, String> run, Path chain) throws IOException {
        try (Stream<String> lines = Files.lines(chain, StandardCharsets.ISO_8859_1)) {
            Map<String, String> other = identity(lines);
            return Stream.concat(run.keySet().stream(), other.keySet().stream())
                    .distinct()
                    .filter(key -> !Objects.equals(run.get(key), other.get(key)))
                    .toList();
        }
    }

    /** Returns the closing block, without which CmdStanPy cannot count the draws. */
    static String timing(double warmUpSeconds, double samplingSeconds) {
        return String.format(Locale.ROOT, """
                #\s
                #  Elapsed Time: %.3f seconds (Warm-up)
                #                %.3f seconds (Sampling)
                #                %.3f seconds (Total)
                #\s
                """, warmUpSeconds, samplingSeconds, warmUpSeconds + samplingSeconds);
    }

    private static String encode(MatchResult unsafe) {
        return HexFormat.of()
                .withPrefix("%")
                .withUpperCase()
                .formatHex(unsafe.group().getBytes(StandardCharsets.UTF_8));
    }
}
