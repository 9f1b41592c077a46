package org.ipla.experiments.internal.verify;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.ipla.checks.CheckResult;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Shell;
import picocli.CommandLine.ParseResult;

/**
 * The command that repeats one check.
 *
 * @param given the run's command line, whose options that say what is checked are repeated as they were typed
 */
record Replay(ParseResult given, double effort) {
    private static final List<String> SUBJECTS =
            List.of("--sampler", "--as", "--set", "--potential", "--dim", "--data", "--claims");

    String of(CheckResult check) {
        List<String> words = new ArrayList<>(List.of("ipla", "verify"));
        for (String name : SUBJECTS) {
            given.commandSpec()
                    .findOption(name)
                    .originalStringValues()
                    .forEach(value -> Collections.addAll(words, name, value));
        }
        words.addAll(given.hasMatchedOption("--outside-v") ? List.of("--outside-v") : List.of());
        words.addAll(effort == 1 ? List.of() : List.of("--effort", Numbers.exact(effort)));
        Collections.addAll(words, "--seed", Long.toString(check.seed()), "--only", check.id());
        return words.stream().map(Shell::word).collect(Collectors.joining(" "));
    }
}
