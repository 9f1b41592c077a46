package org.ipla.experiments.internal.sampler;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ipla.checks.ExactLaw;
import org.ipla.experiments.internal.input.Limits;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.experiments.internal.input.TextFile;
import org.ipla.prox.internal.Numbers;
import org.ipla.sampler.Scheme;
import picocli.CommandLine.TypeConversionException;

/** The values of {@code --sampler}, for parsing and for help. They are the names of {@link Scheme}'s catalogue, and paths of scheme files. */
public final class SamplerNames {
    private SamplerNames() {}

    /** As {@link #scheme}, for the parser of options. */
    public static Scheme parse(String text) {
        try {
            return scheme(text);
        } catch (NoSuchFileException missing) {
            throw new TypeConversionException(text + ": no such file");
        } catch (IOException | IllegalArgumentException bad) {
            throw new TypeConversionException(
                    Scheme.isPath(text)
                            ? String.valueOf(bad.getMessage())
                            : NumberText.quote(text) + " is unknown; use " + String.join(", ", new All())
                                    + ", or a .scheme file");
        }
    }

    /** Returns the scheme with this name, or in this file. */
    public static Scheme scheme(String text) throws IOException {
        return Scheme.isPath(text)
                ? Scheme.parse(text, TextFile.read(Path.of(text), Limits.MODEL_BYTES))
                : Scheme.named(text);
    }

    /** Adds the sampler to a result, and a scheme file's constants. */
    public static ObjectNode addTo(ObjectNode result, Scheme scheme) {
        result.put("sampler", scheme.name());
        if (scheme.isFile()) {
            scheme.constants().forEach(result.putObject("constants")::put);
        }
        return result;
    }

    /** Returns the scheme as prose has it, with its constants. */
    public static String describe(Scheme scheme) {
        return scheme.constants().isEmpty()
                ? scheme.toString()
                : scheme.constants().entrySet().stream()
                        .map(each -> each.getKey() + " = " + Numbers.exact(each.getValue()))
                        .collect(Collectors.joining(", ", scheme + " (", ")"));
    }

    /** Returns what a result for this sampler must say, lest it be taken for one about IPLA. */
    public static Optional<String> caveat(Scheme scheme) {
        if (scheme.usesSplit()) {
            return Optional.of("The paper's theorems do not cover " + scheme + ". "
                    + (scheme == Scheme.PGLA
                            ? "Its draws can lie exactly on a kink or a wall, where the target has no mass"
                            : "It smooths kinks, and its draws cross walls")
                    + "; at a wall its bias falls only like √τ.");
        }
        return scheme.hasProx() && scheme != Scheme.IPLA && !scheme.isFile()
                ? Optional.of("The paper's theorems do not cover the " + scheme.name() + " scheme.")
                : Optional.empty();
    }

    /** Returns what a result must say if the sampler amounts to another on this potential. */
    public static Optional<String> substitute(Scheme asked, Scheme used) {
        return asked == used
                ? Optional.empty()
                : Optional.of("V shows no non-smooth part, so G = 0 and " + asked + " is " + used + " here.");
    }

    /** Every sampler. */
    public static final class All implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Scheme.all().stream().map(Scheme::name).iterator();
        }
    }

    /** The samplers that have an exact law. */
    public static final class WithLaw implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return ExactLaw.schemes().stream().map(Scheme::name).iterator();
        }
    }
}
