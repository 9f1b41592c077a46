package org.ipla.checks.internal.composite;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.ipla.checks.Case;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.internal.chain.Chain;
import org.ipla.checks.internal.chain.Experiment;
import org.ipla.checks.internal.chain.LawClaims;
import org.ipla.checks.internal.engine.StatisticalCheck;
import org.ipla.checks.internal.statistics.NormalityTests;
import org.ipla.prox.composite.Composite;
import org.ipla.prox.composite.Penalty;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Kernel;

/**
 * The law of the deblurring chain at β = 0. The waves cos + sin are an orthonormal basis of eigenvectors of HᵀH, and
 * along each the chain is x ← (x + τ·Hᵀb/σ²)/(1 + τλ) + N(0, 2τ). All is computed by plain sums, with no fast transform.
 */
final class FourierLaw {
    private static final int CASES = 8;
    private static final int CHAINS = 1000;
    private static final int MAX_STEPS = 8;
    private static final int LONGEST_SIDE = 7;

    private FourierLaw() {}

    static StatisticalCheck claim(KernelFactory kernels) {
        String statement = "with β = 0, each Fourier mode of the deblurring chain follows its exact Gaussian law";
        return Experiment.check("chain-follows-law/deblurring", "Example 3", statement, CASES, run -> {
            Case c = run.input();
            Scene scene = Scene.draw(c, LONGEST_SIDE);
            double tau = c.logUniform("tau", 1e-3, 10);
            int steps = c.count("k", MAX_STEPS);
            double[] start = Vectors.along(scene.observed(), 10, c.direction("start", scene.observed().length));
            UnaryOperator<double[]> scores = scores(scene, tau, start, steps);
            Composite target = Composite.of(scene.dataTerm(), Penalty.totalVariation(0, scene.rows(), scene.columns()));
            Kernel kernel = kernels.create(target, tau, LawClaims.SOLVER_DELTA * Math.sqrt(tau));
            Supplier<double[]> ends = () -> scores.apply(new Chain(kernel, start, run.noise()).advance(steps));
            return run.test(
                    CHAINS,
                    chains -> NormalityTests.of(chains, "Fourier mode", ends)
                            .evidence(steps * LawClaims.SOLVER_DELTA, FourierLaw::spread));
        });
    }

    /** Returns the map from the end of a chain to what must be standard normals. */
    private static UnaryOperator<double[]> scores(Scene scene, double tau, double[] start, int steps) {
        double[][] waves = new double[start.length][];
        double[] means = new double[start.length];
        double[] variances = new double[start.length];
        for (int mode = 0; mode < start.length; mode++) {
            waves[mode] = wave(scene, mode);
            double[] seen = Vectors.times(1 / scene.sigma(), blurred(scene, waves[mode]));
            double pull = Vectors.dot(seen, scene.observed()) / scene.sigma();
            double shrink = 1 / (1 + tau * Vectors.dot(seen, seen));
            means[mode] = Vectors.dot(waves[mode], start);
            for (int step = 0; step < steps; step++) {
                means[mode] = shrink * (means[mode] + tau * pull);
                variances[mode] = shrink * shrink * variances[mode] + 2 * tau;
            }
        }
        return x -> Vectors.of(x.length, m -> (Vectors.dot(waves[m], x) - means[m]) / Math.sqrt(variances[m]));
    }

    private static String spread(double ratio) {
        return "The Fourier modes spread about the law's centre by " + Numbers.rounded(ratio, 4)
                + " times its standard deviation: look at the noise, the blur and sigma.";
    }

    private static double[] wave(Scene scene, int mode) {
        int columns = scene.columns();
        int down = mode / columns;
        double[] wave = new double[scene.observed().length];
        for (int i = 0; i < wave.length; i++) {
            int row = i / columns;
            double turns = (double) down * row / scene.rows() + (double) (mode % columns) * (i % columns) / columns;
            wave[i] = (Math.cos(2 * Math.PI * turns) + Math.sin(2 * Math.PI * turns)) / Math.sqrt(wave.length);
        }
        return wave;
    }

    private static double[] blurred(Scene scene, double[] x) {
        double[][] kernel = scene.kernel();
        double[] out = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            for (int r = 0; r < kernel.length; r++) {
                for (int c = 0; c < kernel[r].length; c++) {
                    int row = Math.floorMod(i / scene.columns() + r - kernel.length / 2, scene.rows());
                    int column = Math.floorMod(i % scene.columns() + c - kernel[r].length / 2, scene.columns());
                    out[row * scene.columns() + column] += kernel[r][c] * x[i];
                }
            }
        }
        return out;
    }
}
