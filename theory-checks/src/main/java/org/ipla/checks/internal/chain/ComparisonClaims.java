package org.ipla.checks.internal.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.StatisticalClaim;
import org.ipla.checks.internal.law.Scheme;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Samplers;

/** The claims on the samplers that IPLA is compared with. ULA and TULA are biased, so each is held to its own law. */
public final class ComparisonClaims {
    private ComparisonClaims() {}

    /** A user's own Metropolis kernel takes the place of the two built-in ones. */
    public static List<Check> all(Implementation code) {
        List<Check> checks = new ArrayList<>(ula(Samplers::ula));
        checks.add(tula(Samplers::tula));
        if (code.ownMetropolis() == null) {
            checks.addAll(metropolis("mala", "MALA", Samplers::mala));
            checks.addAll(metropolis("random-walk", "random-walk Metropolis", Samplers::randomWalk));
        }
        return checks;
    }

    static List<Check> ula(DoubleFunction<Sampler> ofTau) {
        LawClaims laws = laws("ula-follows-law", Scheme.ULA, ofTau);
        String hint = "ULA's step must be x - tau grad V(x) + N(0, 2 tau), with the gradient taken before the noise.";
        return List.of(hinted(laws.onGaussians(), hint), hinted(laws.onQuartics(), hint));
    }

    /** Taming couples the directions of a Gaussian, so only the quartic has a law. */
    static Check tula(DoubleFunction<Sampler> ofTau) {
        return hinted(
                laws("tula-follows-law", Scheme.TULA, ofTau).onQuartics(),
                "TULA's drift must be -tau grad V/(1 + tau |grad V|), with tau in the denominator too.");
    }

    private static List<Check> metropolis(String id, String name, DoubleFunction<Sampler> ofTau) {
        return new MetropolisClaims(
                        "metropolis-" + id,
                        name,
                        (potential, tau, delta) -> ofTau.apply(tau).kernel(potential))
                .all();
    }

    private static LawClaims laws(String name, Scheme scheme, DoubleFunction<Sampler> ofTau) {
        return new LawClaims(name, scheme, false, dynamics -> ofTau.apply(dynamics.tau()));
    }

    private static Check hinted(StatisticalClaim claim, String hint) {
        return new StatisticalClaim(claim.heading(), claim.cases(), (c, level, session) -> {
            Outcome outcome = claim.experiment().run(c, level, session);
            return outcome instanceof Outcome.Sides sides ? sides.because(hint + " " + sides.cause()) : outcome;
        });
    }
}
