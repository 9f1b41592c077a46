package org.ipla.experiments.internal.sampler;

import java.util.Iterator;
import java.util.Optional;
import org.ipla.checks.ExactLaw;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.sampler.Scheme;
import picocli.CommandLine.TypeConversionException;

/** The values of {@code --sampler}, for parsing and for help. They come from {@link Scheme}'s catalogue. */
public final class SamplerNames {
    private SamplerNames() {}

    public static Scheme parse(String text) {
        try {
            return Scheme.named(text);
        } catch (IllegalArgumentException unknown) {
            throw new TypeConversionException(
                    NumberText.quote(text) + " is unknown; use " + String.join(", ", new All()));
        }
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
        return scheme.hasProx() && scheme != Scheme.IPLA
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
