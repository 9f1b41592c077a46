package org.ipla.checks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ipla.sampler.Scheme;

/** The example schemes among the tests' resources. */
public final class SchemeFiles {
    private SchemeFiles() {}

    public static Scheme named(String name) {
        try {
            return Scheme.parse(name, Files.readString(Path.of("src/test/resources/schemes", name + ".scheme")));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
