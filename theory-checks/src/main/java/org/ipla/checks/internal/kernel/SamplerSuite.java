package org.ipla.checks.internal.kernel;

import static org.ipla.checks.internal.kernel.TargetKind.ALL;
import static org.ipla.checks.internal.kernel.TargetKind.SMOOTH;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.Report.Sensitivity;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Session;
import org.ipla.checks.internal.engine.Suite;
import org.ipla.prox.internal.formula.Vocabulary;
import org.ipla.sampler.Scheme;

/** The checks of one run on a user's sampler, for what it claims to be. */
public final class SamplerSuite implements Suite {
    private static final String EXACT = "exact";
    private static final String CONSISTENT = "consistent";

    private final Calibration calibration = new Calibration();
    private final List<Check> checks = new ArrayList<>();

    private SamplerSuite(KernelFactory kernels, List<TargetKind> kinds) {
        kinds.forEach(kind -> checks.add(new Movement(kernels).on(kind)));
    }

    private SamplerSuite and(Function<Calibration, List<Check>> more) {
        checks.addAll(more.apply(calibration));
        return this;
    }

    /**
     * Returns a source of suites, as each serves one run.
     *
     * @throws IllegalArgumentException if {@code as} names nothing
     */
    public static Supplier<Suite> of(KernelFactory kernels, String as) {
        String name = as.toLowerCase(Locale.ROOT);
        return switch (name) {
            case EXACT -> () -> new SamplerSuite(kernels, ALL).and(found -> new Exactness(kernels, found).checks());
            case CONSISTENT ->
                () -> new SamplerSuite(kernels, SMOOTH).and(found -> new Consistency(kernels, found).checks());
            default -> of(kernels, scheme(as));
        };
    }

    /** Returns a source of suites that hold the kernels to this scheme's law. */
    public static Supplier<Suite> of(KernelFactory kernels, Scheme scheme) {
        if (!scheme.isMetropolis()) {
            KernelFactory fed = (v, tau, delta) -> kernels.create(SchemeLaw.target(scheme, v, tau), tau, delta);
            // Its noise crosses a wall, and beyond one a user's solver owes us nothing.
            return () -> new SamplerSuite(fed, SMOOTH).and(found -> new SchemeLaw(scheme, fed, found).checks(SMOOTH));
        }
        // Invariance follows from the law, but shows a slightly wrong acceptance ratio much sooner.
        return () -> new SamplerSuite(kernels, ALL)
                .and(found -> new SchemeLaw(scheme, kernels, found).checks(ALL))
                .and(found -> new Exactness(kernels, found).checks());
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
    public List<Check> checks() {
        return List.copyOf(checks);
    }

    @Override
    public Optional<Sensitivity> sensitivity(Session session) {
        return checks.stream().allMatch(session::hasShown) ? Optional.of(calibration.sensitivity()) : Optional.empty();
    }
}
