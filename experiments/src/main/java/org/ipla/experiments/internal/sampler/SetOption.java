package org.ipla.experiments.internal.sampler;

import java.util.LinkedHashMap;
import java.util.Map;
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
}
