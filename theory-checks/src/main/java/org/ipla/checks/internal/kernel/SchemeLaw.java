package org.ipla.checks.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import org.ipla.checks.Case;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.internal.chain.Chain;
import org.ipla.checks.internal.chain.ExactTarget;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.statistics.Evidence;
import org.ipla.checks.internal.statistics.SequentialTest;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.function.ConvexFunctions;
import org.ipla.prox.function.SplitPotential;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Noise;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Scheme;

/**
 * The checks that k steps of a sampler have the law of a scheme's, built in or from a file. The two run side by side on independent
 * noise, so nothing here needs a formula for that law.
 */
record SchemeLaw(Scheme scheme, KernelFactory kernels, Calibration calibration) {
    private static final String NAME = "sampler-law";
    private static final int CASES = 10;
    private static final int CHAINS = 6000;
    private static final int MAX_STEPS = 12;
    // An explicit step on a quartic can cube |x|, so more of them could overflow in a correct kernel.
    private static final int MAX_STEPS_ON_QUARTIC = 3;

    private static final int CALIBRATION_CHAINS = 80_000;
    private static final int CALIBRATION_DIMENSION = 40;
    // So small that a Metropolis test at the minimiser accepts nearly all, and the spread is the noise's.
    private static final double CALIBRATION_TAU = 1e-5;
    // A scheme that keeps state may add its first noise only in its second step.
    private static final int CALIBRATION_STEPS = 2;

    private record Setting(Potential potential, double tau, double[] start, int k) {}

    List<Check> checks(List<TargetKind> kinds) {
        List<Check> checks = new ArrayList<>();
        kinds.forEach(kind -> checks.add(on(kind)));
        checks.add(calibrating(
                "noise",
                new double[CALIBRATION_DIMENSION],
                (ends, threshold) -> calibration.detectsVariance(ends.detectableVariance(threshold))));
        // There the drift is as long as three deviations of the noise.
        checks.add(calibrating(
                "drift",
                Vectors.filled(2, 3 / Math.sqrt(calibrationTau())),
                (ends, threshold) -> calibration.detectsDrift(ends.detectableDrift(threshold))));
        return checks;
    }

    /** Returns the potential, and for a scheme that uses a split, an ℓ₁ term too whose prox moves about as far as the noise. */
    static Potential target(Scheme scheme, Potential smooth, double tau) {
        return scheme.usesSplit()
                ? SplitPotential.of(
                        smooth, ConvexFunctions.weightedL1(Vectors.filled(smooth.dimension(), 0.5 / Math.sqrt(tau))))
                : smooth;
    }

    private Check on(TargetKind kind) {
        String statement = "from one start, k steps of the kernel and of " + scheme + " have the same law";
        return kind.check(NAME, scheme.toString(), statement, CASES, (c, level, session) -> {
            ExactTarget target = kind.draw(c);
            double[] start = start(c, kind, target);
            int k = c.count("k", kind == TargetKind.QUARTIC ? MAX_STEPS_ON_QUARTIC : MAX_STEPS);
            double stiffness = Math.max(target.stiffness(), kind == TargetKind.QUARTIC ? Vectors.dot(start, start) : 0);
            // An explicit scheme is stable up to 2/L, but a single step is safe at any τ.
            double longest = k == 1 ? 4 : 1.5;
            // A file may take many gradients a step, each of which can cube |x| on a quartic.
            longest = scheme.isFile() && kind == TargetKind.QUARTIC ? 0.3 : longest;
            double unit = unitStep(stiffness);
            double tau = c.logUniform("tau", 0.02 * unit, longest * unit);
            Setting setting = new Setting(target.potential(), tau, start, k);
            return compare(c, setting, level, session.scaled(CHAINS), (ends, threshold) -> {});
        });
    }

    /**
     * Returns the τ at which the scheme's drift is as strong as ULA's at 1/curvature. A file's τ may be a time or the root of one,
     * so it is found by trial: two steps change the gap between two chains on the same noise by half, at a third of it.
     */
    private double unitStep(double curvature) {
        Potential line = Gaussian.diagonal(new double[] {curvature}, new double[1]);
        double gap = 1 / Math.sqrt(curvature);
        double first = 1e-4 * Math.min(1 / curvature, gap);
        for (double tau = first; scheme.isFile() && tau < 1e4 * Math.max(1 / curvature, gap); tau *= 1.2) {
            Sampler sampler = scheme.sampler(tau);
            double near = new Chain(sampler.kernel(line), new double[1], Noise.of(0, 0)).advance(2)[0];
            double far = new Chain(sampler.kernel(line), new double[] {gap}, Noise.of(0, 0)).advance(2)[0];
            if (Math.abs(far - near - gap) > gap / 2) {
                return 3 * tau;
            }
        }
        return 1 / curvature;
    }

    /** Returns a draw of the target, or where there is no wall, a point up to 30 times as far out. */
    private static double[] start(Case c, TargetKind kind, ExactTarget target) {
        double[] start = target.draw();
        if (kind != TargetKind.WALL && c.flag("far")) {
            start = Vectors.along(start, c.logUniform("far.factor", 1, 30), Vectors.minus(start, target.draw()));
        }
        c.hide("far", "far.factor");
        return c.note("start", start);
    }

    /** The terms in which two schemes differ are of higher order in τ, so a file is not compared at a tiny one. */
    private double calibrationTau() {
        return scheme.isFile() ? unitStep(1) / 3 : CALIBRATION_TAU;
    }

    private Check calibrating(String part, double[] start, ObjDoubleConsumer<EndPoints> detects) {
        String statement = "in a large sample on |x|²/2, the kernel's " + part + " is that of " + scheme;
        String name = "sampler-" + part + Calibration.SUFFIX;
        return TargetKind.GAUSSIAN.check(name, scheme.toString(), statement, 1, (c, level, session) -> {
            Potential potential = Gaussian.standard(c.note("d", start.length));
            double tau = c.note("tau", calibrationTau());
            Setting setting = new Setting(potential, tau, c.note("start", start), c.note("k", CALIBRATION_STEPS));
            return compare(c, setting, level, session.scaled(CALIBRATION_CHAINS), detects);
        });
    }

    private Outcome compare(Case c, Setting setting, double level, int size, ObjDoubleConsumer<EndPoints> detects) {
        double tau = setting.tau();
        double delta = EndPoints.DELTA * Math.sqrt(tau);
        Sampler own = scheme.sampler(Ipla.of(tau, delta));
        Sampler builtIn = v -> own.kernel(target(scheme, v, tau));
        FirstStep first = FirstStep.of(scheme, kernels);
        double[] builtInStart = first.builtInStart(setting.potential(), tau, setting.start());
        Noise usersNoise = Noise.of(c.seed("noise"), 1);
        Noise schemesNoise = Noise.of(c.seed("noise"), 2);
        Supplier<double[]> users =
                () -> new Chain(kernels.create(setting.potential(), tau, delta), setting.start(), usersNoise)
                        .advance(setting.k() + first.lag);
        Supplier<double[]> schemes =
                () -> new Chain(builtIn.kernel(setting.potential()), builtInStart, schemesNoise).advance(setting.k());
        Outcome.Sides sides = SequentialTest.run(level, size, chains -> {
            EndPoints ends = new EndPoints(scheme.toString(), setting.start(), tau, schemes);
            for (long chain = 0; chain < chains; chain++) {
                ends.add(users.get(), schemes.get());
            }
            List<Evidence> evidence = ends.evidence();
            detects.accept(ends, SequentialTest.firstThreshold(level) / evidence.size());
            return evidence;
        });
        return sides.because("The kernel does not follow " + scheme + "'s law. " + sides.cause());
    }
}
