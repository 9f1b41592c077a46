package org.ipla.experiments.internal.verify;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.ipla.checks.Report;
import org.ipla.experiments.internal.output.OutputFolder;
import org.ipla.experiments.internal.output.Results;

/** The three files of a report. A CI system reads them whatever the status was, so none may outlive a later run. */
final class ReportFiles {
    private static final String JSON = "report.json";
    private static final String JUNIT = "junit.xml";
    static final String PAGE = "report.html";

    // Other tools use these names too, so a file counts as ours only if it begins as ours do.
    private static final Map<String, Pattern> MARKS = Map.of(
            JSON, Pattern.compile("\"format_version\"\\s*:\\s*\\d+,\\s*\"command\"\\s*:\\s*\"verify\""),
            JUNIT, Pattern.compile("<testsuite name=\"ipla verify"),
            PAGE, Pattern.compile("<title>ipla verify"));
    static final Results RESULTS = new Results("verify", List.of());
    // No pattern such as *.xml matches it.
    private static final String EARLIER = ".earlier";
    private static final int HEAD_BYTES = 2048;

    private ReportFiles() {}

    /** Renames an earlier report in a folder, which need not exist. */
    static void withdraw(Path folder) {
        MARKS.forEach((name, mark) -> {
            try {
                if (isMarked(folder.resolve(name), mark)) {
                    Files.move(
                            folder.resolve(name), folder.resolve(name + EARLIER), StandardCopyOption.REPLACE_EXISTING);
                }
            } catch (IOException failure) {
                throw new IllegalArgumentException(
                        "cannot rename the earlier report in " + folder + ": " + failure.getMessage(), failure);
            }
        });
    }

    /** Puts a report in its folder. Another tool's file of the same name is renamed, with a note. A pass ends an earlier report. */
    static void write(OutputFolder folder, Report report, String page, Consumer<String> notes) throws IOException {
        Map<String, String> texts = Map.of(JSON, report.toJson(), JUNIT, report.toJunitXml(), PAGE, page);
        withdraw(folder.path());
        for (Map.Entry<String, String> text : texts.entrySet()) {
            Path file = folder.path().resolve(text.getKey());
            if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                notes.accept(
                        file + " was not a report of ipla's, and is kept as " + Files.move(file, unusedName(file)));
            }
            folder.write(text.getKey(), text.getValue());
        }
        folder.commit();
        if (report.passed()) {
            for (String name : texts.keySet()) {
                Files.deleteIfExists(folder.path().resolve(name + EARLIER));
            }
        }
    }

    private static Path unusedName(Path file) {
        for (int copy = 1; ; copy++) {
            Path name = file.resolveSibling(file.getFileName() + "." + copy);
            if (!Files.exists(name, LinkOption.NOFOLLOW_LINKS)) {
                return name;
            }
        }
    }

    private static boolean isMarked(Path file, Pattern mark) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return mark.matcher(new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1))
                    .find();
        }
    }
}
