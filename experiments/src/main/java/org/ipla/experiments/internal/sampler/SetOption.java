package org.ipla.experiments.internal.sampler;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Scheme;
import picocli.CommandLine.Option;

/** {@code --set}, which changes the constants of a scheme file. */
public final class SetOption {
    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "Changes a constant of a scheme file, such as gamma=7. It may be repeated.")
    private Map<String, Double> values = new LinkedHashMap<>();

    public Map<String, Double> values() {
        return values;
    }

    public Scheme applyTo(Scheme scheme) {
        return scheme.with(values);
    }

    /** Returns the options that repeat it. */
    public List<String> replay() {
        return values.entrySet().stream()
                .flatMap(each -> Stream.of("--set", each.getKey() + "=" + Numbers.exact(each.getValue())))
                .toList();
    }
}
