package org.ipla.checks.internal.audit;

import java.util.function.Supplier;
import org.ipla.checks.KernelFactory;
import org.ipla.checks.internal.chain.Chain;
import org.ipla.checks.internal.chain.KernelClaims;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.StatisticalCheck;
import org.ipla.checks.internal.family.Headings;
import org.ipla.checks.internal.paper.PaperConstants;
import org.ipla.checks.internal.paper.Theorem51;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.prox.Constants;
import org.ipla.sampler.Kernel;
import org.ipla.sampler.Noise;

/**
 * Theorem 5.1 on real chains, for a potential with no exact law. The prox is non-expansive, so the mean of |X_k − x*| over
 * n chains is a Lipschitz function of the normal draws, with constant √(2τk/n). Gaussian concentration then gives a lower
 * confidence bound on E|X_k − x*| at any level, and Jensen's inequality one on every higher moment.
 */
record SampledMoments(Subject subject, Supplier<Constants> constants, KernelFactory kernels) {
    private static final int CASES = 10;
    private static final int CHAINS = 16;
    private static final int MAX_STEPS = 12;

    StatisticalCheck claim() {
        Description description =
                new Description(Headings.MOMENTS, "theorem-5.1", subject.name(), "Theorem 5.1", Theorem51.STATEMENT);
        return new StatisticalCheck(description, CASES, (c, level, session) -> {
            TestPotential v = subject.draw(c);
            double lambda = constants.get().tails().orElseThrow().lambda();
            double largest = Math.min(0.99 / lambda, 10 * v.width() * v.width());
            double tau = c.logUniform("tau", 1e-3 * largest, largest);
            double[] start = v.point(c, "start", 1, 1e3);
            int k = c.count("k", MAX_STEPS);
            int m = c.integer("m", 1, 4);
            double delta = c.note("delta", KernelClaims.smallDelta(v, start, tau));
            int chains = session.scaled(CHAINS);
            Kernel kernel = kernels.create(v.potential(), tau, delta);
            Noise noise = Noise.of(c.seed("noise"), 1);
            double sum = 0;
            for (int chain = 0; chain < chains; chain++) {
                sum += v.fromMinimiser(new Chain(kernel, start, noise).advance(k));
            }
            double margin =
                    Math.sqrt(-4 * tau * k * Math.log(level) / chains) + 2 * k * delta + v.distanceRounding(start);
            PaperConstants paper =
                    PaperConstants.of(v.dimension(), constants.get(), v.fromMinimiser(start), tau, delta / tau, 0);
            return Outcome.atMost(Math.pow(Math.max(0, sum / chains - margin), m), paper.momentBound(m), 0)
                    .carrying(Math.pow(paper.start(), m))
                    .because(
                            "The chains lie farther out than the theorem allows: the kernel is not IPLA, or lambda is overstated.");
        });
    }
}
