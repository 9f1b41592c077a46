package org.ipla.checks.internal.kernel;

import static org.ipla.checks.internal.kernel.TargetKind.ALL;
import static org.ipla.checks.internal.kernel.TargetKind.SMOOTH;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.Report.Sensitivity;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Session;
import org.ipla.checks.internal.engine.Suite;
import org.ipla.prox.internal.formula.Vocabulary;
import org.ipla.sampler.Scheme;

/** The checks on a user's sampler, for what it claims to be. */
public record SamplerSuite(List<Check> checks) implements Suite {
    private static final String EXACT = "exact";
    private static final String CONSISTENT = "consistent";

    /** Throws an {@link IllegalArgumentException} if {@code as} names nothing. */
    public static Suite of(KernelFactory kernels, String as) {
        return switch (as.toLowerCase(Locale.ROOT)) {
            case EXACT -> of(kernels, ALL, new Exactness(kernels).checks());
            case CONSISTENT -> of(kernels, SMOOTH, new Consistency(kernels).checks());
            default -> of(kernels, scheme(as));
        };
    }

    /** Returns the suite that holds the kernels to this scheme's law. */
    public static Suite of(KernelFactory kernels, Scheme scheme) {
        if (!scheme.isMetropolis()) {
            KernelFactory fed = (v, tau, delta) -> kernels.create(SchemeLaw.target(scheme, v, tau), tau, delta);
            // Its noise crosses a wall, and beyond one a user's solver owes us nothing.
            return of(fed, SMOOTH, new SchemeLaw(scheme, fed).checks(SMOOTH));
        }
        // Invariance follows from the law, but shows a slightly wrong acceptance ratio much sooner.
        return of(
                kernels,
                ALL,
                Stream.concat(new SchemeLaw(scheme, kernels).checks(ALL), new Exactness(kernels).checks()));
    }

    private static Suite of(KernelFactory kernels, List<TargetKind> kinds, Stream<Check> checks) {
        return new SamplerSuite(
                Stream.concat(new Movement(kernels).checks(kinds), checks).toList());
    }

    private static Scheme scheme(String name) {
        try {
            return Scheme.named(name);
        } catch (IllegalArgumentException unknown) {
            List<String> known = Stream.concat(Scheme.all().stream().map(Scheme::name), Stream.of(EXACT, CONSISTENT))
                    .toList();
            throw new IllegalArgumentException(
                    "a sampler cannot be checked as '" + name + "'; the nearest is '"
                            + Vocabulary.nearest(name, known).orElseThrow() + "', of " + String.join(", ", known),
                    unknown);
        }
    }

    @Override
    public Optional<Sensitivity> sensitivity(Session session) {
        return checks.stream().allMatch(session::hasShown) ? Optional.of(session.sensitivity()) : Optional.empty();
    }
}
