package org.ipla.experiments.internal.verify;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ipla.checks.CheckResult;

/**
 * The command that repeats one check.
 *
 * @param options the options of the run that bear on its results
 */
record Replay(List<String> options) {
    private static final Pattern SAFE_IN_A_SHELL = Pattern.compile("[\\w./:+-]+");

    String of(CheckResult check) {
        return Stream.of(
                        List.of("ipla", "verify"),
                        options,
                        List.of("--seed", Long.toString(check.seed()), "--only", check.id()))
                .flatMap(List::stream)
                .map(word -> SAFE_IN_A_SHELL.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}
