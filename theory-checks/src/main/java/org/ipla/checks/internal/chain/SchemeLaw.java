package org.ipla.checks.internal.chain;

import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import org.ipla.checks.Case;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.statistics.Evidence;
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
record SchemeLaw(Scheme scheme, KernelFactory kernels) {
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

    /** Returns the potential, and for a scheme that uses a split, an ℓ₁ term too whose prox moves about as far as the noise. */
    static Potential target(Scheme scheme, Potential smooth, double tau) {
        return scheme.usesSplit()
                ? SplitPotential.of(
                        smooth, ConvexFunctions.weightedL1(Vectors.filled(smooth.dimension(), 0.5 / Math.sqrt(tau))))
                : smooth;
    }

    Outcome test(Experiment run, TargetKind kind) {
        Case c = run.input();
        ExactTarget target = kind.draw(c);
        double[] start = start(c, kind, target);
        boolean isQuartic = kind == TargetKind.QUARTIC;
        int k = c.count("k", isQuartic ? MAX_STEPS_ON_QUARTIC : MAX_STEPS);
        double unit = unitStep(Math.max(target.stiffness(), isQuartic ? Vectors.dot(start, start) : 0));
        // A file may take many gradients a step, each of which can cube |x| on a quartic.
        // An explicit scheme is stable up to 2/L, but a single step is safe at any τ.
        double longest = scheme.isFile() && isQuartic ? 0.3 : k == 1 ? 4 : 1.5;
        double tau = c.logUniform("tau", 0.02 * unit, longest * unit);
        return compare(run, new Setting(target.potential(), tau, start, k), CHAINS, (ends, threshold) -> {});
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

    /** Measures what a large sample on |x|²/2 shows of the noise, or else of the drift. */
    Outcome calibrate(Experiment run, boolean ofNoise) {
        Case c = run.input();
        int d = c.note("d", ofNoise ? CALIBRATION_DIMENSION : 2);
        // The terms in which two schemes differ are of higher order in τ, so a file is not compared at a tiny one.
        double tau = c.note("tau", scheme.isFile() ? unitStep(1) / 3 : CALIBRATION_TAU);
        // From the latter start the drift is as long as three deviations of the noise.
        double[] start = c.note("start", Vectors.filled(d, ofNoise ? 0 : 3 / Math.sqrt(tau)));
        Setting setting = new Setting(Gaussian.standard(d), tau, start, c.note("k", CALIBRATION_STEPS));
        return compare(run, setting, CALIBRATION_CHAINS, (ends, threshold) -> {
            double error = ends.detectable(ofNoise ? EndPoints.SPREAD : EndPoints.ADVANCE, threshold);
            run.detects(ofNoise ? error : 0, ofNoise ? 0 : error);
        });
    }

    private Outcome compare(Experiment run, Setting at, int size, ObjDoubleConsumer<EndPoints> detects) {
        double delta = EndPoints.DELTA * Math.sqrt(at.tau);
        Sampler builtIn = scheme.sampler(Ipla.of(at.tau, delta));
        Potential target = target(scheme, at.potential, at.tau);
        FirstStep first = FirstStep.of(scheme, kernels);
        double[] builtInStart = first.hidden().builtInStart(at.potential, at.tau, at.start);
        Noise noise = Noise.of(run.input().seed("noise"), 2);
        Supplier<double[]> schemes = () -> new Chain(builtIn.kernel(target), builtInStart, noise).advance(at.k);
        Outcome.Sides sides = run.test(size, chains -> {
            EndPoints ends = new EndPoints(scheme.toString(), at.start, at.tau, schemes);
            for (long chain = 0; chain < chains; chain++) {
                Chain users = new Chain(kernels.create(at.potential, at.tau, delta), at.start, run.noise());
                ends.add(users.advance(at.k + first.lag()), schemes.get());
            }
            List<Evidence> evidence = ends.evidence();
            detects.accept(ends, run.threshold(evidence));
            return evidence;
        });
        return sides.because("The kernel does not follow " + scheme + "'s law. " + sides.cause());
    }
}
