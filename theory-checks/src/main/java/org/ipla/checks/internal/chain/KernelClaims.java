package org.ipla.checks.internal.chain;

import static org.ipla.checks.internal.engine.Outcome.atMost;
import static org.ipla.checks.internal.family.Headings.SAMPLER;

import org.ipla.checks.Case;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.Outcome.Sides;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.engine.StatisticalCheck;
import org.ipla.checks.internal.prox.ProxBall;
import org.ipla.checks.internal.prox.ReferenceProx;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;

/** What an IPLA kernel must do on any potential, in any dimension. Neither claim needs a law. */
public record KernelClaims(Subject subject, KernelFactory kernels) {
    private static final String SOURCE = "Algorithm 1";
    private static final int INNOVATION_CASES = 6;
    // Returning to the start keeps the drift large, and so visible beside the noise.
    private static final int STEPS_FROM_START = 25;
    private static final int COUPLED_STEPS = 4;

    public StatisticalCheck innovations() {
        String statement = "(X_(k+1) − prox(X_k))/√(2τ) is standard normal and independent of the past, up to δ/√(2τ)";
        return Experiment.check("innovations/" + subject.name(), SOURCE, statement, INNOVATION_CASES, run -> {
            Case c = run.input();
            TestPotential v = subject.draw(c);
            double tau = v.tau(c, 1e-3, 3);
            double[] start = v.point(c, "start", 0.5, 50);
            double delta = c.note("delta", smallDelta(v, start, tau));
            ReferenceProx reference = new ReferenceProx(v);
            ProxBall first = reference.within(start, tau, delta);
            return run.test(4 * subject.cases(), steps -> {
                Kernel kernel = kernels.create(v.potential(), tau, delta);
                Innovations innovations = new Innovations(start.length, tau);
                double referenceError = 0;
                for (long left = steps; left > 0; left -= STEPS_FROM_START) {
                    Chain chain = new Chain(kernel, start, run.noise());
                    for (int k = 0; k < Math.min(left, STEPS_FROM_START); k++) {
                        ProxBall prox = k == 0 ? first : reference.within(chain.state(), tau, delta);
                        referenceError = Math.max(referenceError, prox.bound());
                        innovations.add(chain, prox.point());
                    }
                }
                // One δ for the kernel, and one more for the rounding that the reference's radius leaves out.
                return innovations.evidence(2 * delta + referenceError);
            });
        });
    }

    public SearchCheck coupling() {
        String statement =
                "two chains fed the same noise keep |X_(k+1) − Y_(k+1)| ≤ |X_k − Y_k|/(1 + τc) + 2δ, path by path";
        Description description = new Description(SAMPLER, "coupling", subject.name(), SOURCE, statement);
        return new SearchCheck(description, subject.cases() / 2, c -> {
            TestPotential v = subject.draw(c);
            double tau = v.tau(c, 1e-4, 10);
            double[] x = v.point(c, "X_0", 1e-2, 1e3);
            double[] y = v.partner(c, "Y_0", x);
            double delta = c.note("delta", Math.max(smallDelta(v, x, tau), smallDelta(v, y, tau)));
            Chain first = new Chain(kernels.create(v.potential(), tau, delta), x, Noise.of(c.seed("noise"), 1));
            Chain second = new Chain(kernels.create(v.potential(), tau, delta), y, Noise.of(c.seed("noise"), 1));
            Sides worst = atMost(0, 1, 0);
            for (int k = 0; k < COUPLED_STEPS && !worst.isBroken(); k++) {
                double bound = Vectors.distance(x, y) / (1 + tau * v.constants().curvature()) + 2 * delta;
                x = first.advance(1);
                y = second.advance(1);
                worst = Outcome.worstOf(
                        worst, atMost(Vectors.distance(x, y), bound, v.distanceRounding(x, y) + 1e-13 * bound));
            }
            return worst.because(
                    "Coupled chains moved apart: the step is not a prox (an explicit gradient step does this),"
                            + " or it draws random numbers from elsewhere than its Noise.");
        });
    }

    /** Returns a δ that no test can tell from 0, yet is attainable wherever the chain will go from this start. */
    public static double smallDelta(TestPotential v, double[] start, double tau) {
        ReferenceProx reference = new ReferenceProx(v);
        // One step's noise can throw a narrow coordinate far beyond the start, to where V is much stiffer.
        double[] thrown = Vectors.along(start, Math.sqrt(2 * tau), Vectors.filled(start.length, 1));
        double floor = Math.max(
                reference.attainable(start, tau),
                reference.within(thrown, tau, 0).bound());
        return Math.max(1e-6 * Math.sqrt(tau), 10 * floor);
    }
}
