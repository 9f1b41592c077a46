package org.ipla.experiments.internal.verify;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ipla.checks.CheckResult;
import org.ipla.prox.internal.Shell;

/**
 * The command that repeats one check.
 *
 * @param options the options of the run that bear on its results
 */
record Replay(List<String> options) {
    String of(CheckResult check) {
        return Stream.of(
                        List.of("ipla", "verify"),
                        options,
                        List.of("--seed", Long.toString(check.seed()), "--only", check.id()))
                .flatMap(List::stream)
                .map(Shell::word)
                .collect(Collectors.joining(" "));
    }
}
