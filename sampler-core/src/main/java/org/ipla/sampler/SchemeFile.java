package org.ipla.sampler;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.ipla.sampler.internal.program.Program;
import org.jspecify.annotations.Nullable;

/** The text of a scheme, with the values that replace those of its constants. Immutable. */
final class SchemeFile {
    private final String name;
    // Null for a built-in scheme, whose file is a resource if it has one.
    private final @Nullable String text;
    private final Map<String, Double> settings;
    // A resource is compiled when it is first needed, so that no command waits for schemes that it does not use.
    private volatile @Nullable Program program;

    /** Throws an {@link IllegalArgumentException} with the name, and the line and column of the first error. */
    SchemeFile(String name, @Nullable String text, Map<String, Double> settings) {
        this.name = name;
        this.text = text;
        this.settings = settings;
        try {
            program = text == null ? null : Program.compile(text, settings);
        } catch (IllegalArgumentException refusal) {
            throw new IllegalArgumentException(name + ", " + refusal.getMessage(), refusal);
        }
    }

    /** Returns a copy in which these constants have these values. */
    SchemeFile with(Map<String, Double> values) {
        Map<String, Double> changed = new HashMap<>(settings);
        changed.putAll(values);
        return new SchemeFile(name, text().orElseThrow(), changed);
    }

    boolean isSet(String constant) {
        return settings.containsKey(constant);
    }

    Optional<String> text() {
        if (text != null) {
            return Optional.of(text);
        }
        try (InputStream file = Scheme.class.getResourceAsStream("schemes/" + name + ".scheme")) {
            return Optional.ofNullable(file == null ? null : new String(file.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    Program program() {
        if (program == null) {
            program = Program.compile(text().orElseThrow(), settings);
        }
        return program;
    }
}
