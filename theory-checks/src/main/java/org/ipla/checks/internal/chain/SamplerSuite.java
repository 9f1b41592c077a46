package org.ipla.checks.internal.chain;

import static org.ipla.checks.internal.chain.TargetKind.ALL;
import static org.ipla.checks.internal.chain.TargetKind.SMOOTH;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.prox.internal.formula.Vocabulary;
import org.ipla.sampler.Scheme;

/** The checks on a user's sampler, for what it claims to be. */
public final class SamplerSuite {
    /** Begins the name of each. */
    public static final String PREFIX = "sampler-";

    private static final String EXACT = "exact";
    private static final String CONSISTENT = "consistent";
    private static final int CASES = 10;
    private static final int LIMIT_CASES = 3;

    private final KernelFactory kernels;
    private final List<Check> checks = new ArrayList<>();

    /** Begins with what every sampler must do, so that a gross fault comes first in a report, and is named as such. */
    private SamplerSuite(KernelFactory kernels, List<TargetKind> kinds) {
        this.kernels = kernels;
        add("moves", "Kernel", Movement.STATEMENT, kinds, 1, new Movement(kernels)::test);
    }

    /** Throws an {@link IllegalArgumentException} if {@code as} names nothing. */
    public static List<Check> of(KernelFactory kernels, String as) {
        return switch (as.toLowerCase(Locale.ROOT)) {
            case EXACT -> new SamplerSuite(kernels, ALL).exact().checks;
            case CONSISTENT -> new SamplerSuite(kernels, SMOOTH).consistent().checks;
            default -> of(kernels, scheme(as));
        };
    }

    /** Returns the checks that hold the kernels to this scheme's law. */
    public static List<Check> of(KernelFactory kernels, Scheme scheme) {
        if (!scheme.isMetropolis()) {
            KernelFactory fed = (v, tau, delta) -> kernels.create(SchemeLaw.target(scheme, v, tau), tau, delta);
            // Its noise crosses a wall, and beyond one a user's solver owes us nothing.
            return new SamplerSuite(fed, SMOOTH).following(scheme, SMOOTH).checks;
        }
        // Invariance follows from the law, but shows a slightly wrong acceptance ratio much sooner.
        return new SamplerSuite(kernels, ALL).following(scheme, ALL).exact().checks;
    }

    private SamplerSuite following(Scheme scheme, List<TargetKind> kinds) {
        SchemeLaw law = new SchemeLaw(scheme, kernels);
        String name = scheme.toString();
        String statement = "from one start, k steps of the kernel and of " + name + " have the same law";
        add("law", name, statement, kinds, CASES, law::test);
        for (String part : List.of("noise", "drift")) {
            String large = "in a large sample on |x|²/2, the kernel's " + part + " is that of " + name;
            calibrate(part, name, large, run -> law.calibrate(run, part.equals("noise")));
        }
        return this;
    }

    private SamplerSuite exact() {

        String statement = "from exact draws of the target, k steps give exact draws";
        add("invariance", "Invariance", statement, ALL, CASES, (run, kind) -> Exactness.ofSampler(run, kind, kernels));
        String large = "over millions of steps from exact draws of a Gaussian, the chains keep its law";
        calibrate("invariance", "Invariance", large, run -> Exactness.calibrate(run, kernels));
        return this;
    }

    /**
     * The sampler must tend to dX = −∇V dt + √2 dW as τ → 0. No run reaches a limit, so each check takes a small τ and leaves
     * room for an error of order √τ, which is the random walk's.
     */
    private SamplerSuite consistent() {
        String source = "Diffusion";
        String large = "over millions of steps ";
        NoiseLimit noise = new NoiseLimit(kernels);
        add("noise", source, NoiseLimit.STATEMENT, SMOOTH, LIMIT_CASES, (run, kind) -> noise.test(run, kind, false));
        calibrate("noise", source, large + NoiseLimit.STATEMENT, run -> noise.test(run, TargetKind.GAUSSIAN, true));
        DriftLimit drift = new DriftLimit(kernels);
        add("drift", source, DriftLimit.STATEMENT, SMOOTH, LIMIT_CASES, (run, kind) -> drift.test(run, kind, false));
        calibrate("drift", source, large + DriftLimit.STATEMENT, run -> drift.test(run, TargetKind.GAUSSIAN, true));
        add("long-paths", source, LongPaths.STATEMENT, LongPaths.KINDS, 1, new LongPaths(kernels)::test);
        return this;
    }

    private void add(String name, String source, String statement, List<TargetKind> kinds, int cases, Test test) {
        for (TargetKind kind : kinds) {
            String id = PREFIX + name + "/" + kind.name().toLowerCase(Locale.ROOT);
            checks.add(Experiment.check(id, source, statement, cases, run -> test.on(run, kind)));
        }
    }

    private void calibrate(String name, String source, String statement, Function<Experiment, Outcome> test) {
        checks.add(Experiment.check(PREFIX + name + "-calibration/gaussian", source, statement, 1, test));
    }

    private interface Test {
        Outcome on(Experiment run, TargetKind kind);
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
}
