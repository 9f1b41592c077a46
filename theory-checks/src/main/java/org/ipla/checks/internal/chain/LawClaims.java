package org.ipla.checks.internal.chain;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.ipla.checks.Case;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.StatisticalCheck;
import org.ipla.checks.internal.law.Dynamics;
import org.ipla.checks.internal.law.GaussianChain;
import org.ipla.checks.internal.law.GaussianMeasure;
import org.ipla.checks.internal.law.GridChain;
import org.ipla.checks.internal.law.RankOfDraw;
import org.ipla.checks.internal.law.Reduction;
import org.ipla.checks.internal.statistics.NormalityTests;
import org.ipla.checks.internal.statistics.PValues;
import org.ipla.checks.internal.testpotential.Catalogue;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.Radial;
import org.ipla.prox.function.ConvexFunctions;
import org.ipla.prox.function.SplitPotential;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Scheme;

/**
 * Ties the exact laws to the code. Many real chains take k steps from one start; the law then maps each end point to
 * what must be a standard normal.
 *
 * @param modelsErrors whether the sampler can add a modelled error; otherwise only the error-free chain is run
 * @param samplers gives the sampler that should follow some dynamics; with no error, to within 1e-6 of the noise
 */
public record LawClaims(String name, Scheme scheme, boolean modelsErrors, Function<Dynamics, Sampler> samplers) {
    /** How exactly, in units of √τ, a solver is to stand in for the exact prox. */
    public static final double SOLVER_DELTA = 1e-6;

    private static final int CASES = 12;
    private static final int LASSO_CASES = 10;
    private static final int CHAINS = 4000;
    private static final int MAX_STEPS = 20;
    // The quadrature's error in a distribution function is below 1e-8, which moves a normal score by less than this.
    private static final double LAW_ERROR = 1e-4;

    private static final Map<Scheme, String> HINTS = Map.of(
            Scheme.ULA,
                    "ULA's step must be x - tau grad V(x) + N(0, 2 tau), with the gradient taken before the noise. ",
            Scheme.TULA, "TULA's drift must be -tau grad V/(1 + tau |grad V|), with tau in the denominator too. ");

    private record Setting(
            Potential target, Dynamics dynamics, double[] start, int k, UnaryOperator<double[]> scores) {}

    /** Returns the claims on a scheme other than IPLA. Of those, only the trapezoid scheme models an error. */
    public static LawClaims of(Scheme scheme, Function<Ipla, Sampler> samplers) {
        Function<Dynamics, Ipla> settings =
                run -> Ipla.of(run.tau(), run.delta()).withError(run.error()).withSmoothing(run.smoothing());
        return new LawClaims(
                scheme.name() + "-follows-law", scheme, scheme == Scheme.TRAPEZOID, settings.andThen(samplers));
    }

    public StatisticalCheck onGaussians() {
        return check("gaussian", CASES, c -> {
            Gaussian target = Catalogue.gaussian(c);
            double[] spectrum = DoubleStream.of(target.eigenvalues()).sorted().toArray();
            double largestTau = scheme.hasProx() ? 2 / spectrum[0] : 1.5 / spectrum[spectrum.length - 1];
            double tau = c.logUniform("tau", 1e-3 * largestTau, largestTau);
            Dynamics dynamics = dynamics(c, tau, List.of(ProxError.CONSTANT));
            double[] start = Catalogue.testPotential(target).point(c, "start", 0.1, 30);
            int k = c.count("k", MAX_STEPS);
            GaussianMeasure law = GaussianChain.of(target, dynamics, start).at(k);
            double[] mean = target.mean();
            return new Setting(target, dynamics, start, k, x -> {
                double[] scores = target.toEigenbasis(Vectors.minus(x, mean));
                Arrays.setAll(scores, i -> (scores[i] - law.means()[i]) / Math.sqrt(law.variances()[i]));
                return scores;
            });
        });
    }

    public StatisticalCheck onQuartics() {
        return check("quartic", CASES, c -> {
            int d = c.count("d", 30);
            Radial target = Catalogue.quartic(c, d);
            double[] start = Catalogue.testPotential(target).point(c, "start", 0.1, scheme == Scheme.ULA ? 3 : 30);
            double largestTau =
                    scheme == Scheme.ULA ? 0.02 / Math.max(1, target.constants().curvature()) : 1;
            ProxError adversarial = d == 1 ? ProxError.CONSTANT : ProxError.OUTWARD;
            List<ProxError> models =
                    scheme == Scheme.TRAPEZOID ? List.of(adversarial) : List.of(adversarial, ProxError.RANDOM);
            Dynamics dynamics = dynamics(c, c.logUniform("tau", 1e-3 * largestTau, largestTau), models);
            int k = c.count("k", MAX_STEPS);
            DoubleUnaryOperator law =
                    new GridChain(Reduction.radial(d, target.profile()), dynamics, coordinate(start), 2).cumulative(k);
            return new Setting(target, dynamics, start, k, x -> score(law.applyAsDouble(coordinate(x))));
        });
    }

    /** For a scheme that splits V, which is m(x − b)²/2 + w|x|. */
    public StatisticalCheck onLassos() {
        return check("lasso", LASSO_CASES, c -> {
            double m = c.logUniform("m", 0.01, 100);
            double sd = 1 / Math.sqrt(m);
            double w = c.logUniform("weight", 1, 3) / sd;
            Potential target = SplitPotential.of(
                    Gaussian.diagonal(new double[] {m}, new double[] {c.uniform("centre", -1.5, 1.5) * w / m}),
                    ConvexFunctions.weightedL1(w));
            double tau = c.logUniform("tau times m", 0.05, 1) / m;
            Dynamics dynamics =
                    dynamics(c, tau, List.of()).withSmoothing(c.logUniform("smoothing over tau", 1, 16) * tau);
            double[] start = {c.uniform("start", -3, 3) * sd};
            int k = c.integer("k", 2, 6);
            RankOfDraw ranks = new RankOfDraw(target, dynamics, start[0], k);
            SplittableRandom ties = new SplittableRandom(c.seed("ties"));
            return new Setting(target, dynamics, start, k, x -> score(ranks.of(x[0], ties.nextDouble())));
        });
    }

    private StatisticalCheck check(String potential, int cases, Function<Case, Setting> settings) {
        String statement = "after k steps, real " + scheme + " chains follow the exact law ρ_k";
        return Experiment.check(name + "/" + potential, "Exact law", statement, cases, run -> {
            Setting at = settings.apply(run.input());
            Outcome.Sides sides = run.test(CHAINS, chains -> {
                Kernel kernel = samplers.apply(at.dynamics).kernel(at.target);
                Supplier<double[]> ends = () -> at.scores.apply(new Chain(kernel, at.start, run.noise()).advance(at.k));
                return NormalityTests.of(chains, "direction", ends)
                        .evidence(LAW_ERROR + at.k * SOLVER_DELTA, LawClaims::spread);
            });
            return sides.because(HINTS.getOrDefault(scheme, "") + sides.cause());
        });
    }

    private static String spread(double ratio) {
        return "The chains spread about the law's centre by " + Numbers.rounded(ratio, 4)
                + " times its standard deviation: look at the scale of the noise and of the drift.";
    }

    private Dynamics dynamics(Case c, double tau, List<ProxError> models) {
        if (!modelsErrors || !c.flag("modelled error")) {
            return new Dynamics(scheme, tau, ProxError.NONE, 0);
        }
        double delta = c.logUniform("delta", 0.03 * Math.sqrt(tau), 2 * Math.sqrt(tau));
        return new Dynamics(scheme, tau, c.choice("error", models), delta);
    }

    private static double coordinate(double[] x) {
        return x.length == 1 ? x[0] : Vectors.norm(x);
    }

    private static double[] score(double below) {
        return new double[] {PValues.score(below, 1e-9)};
    }
}
