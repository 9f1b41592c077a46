package org.ipla.checks.internal.proved;

import static org.ipla.checks.Inequality.atMost;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ipla.checks.Case;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.Inequality;
import org.ipla.checks.KnownPotential;
import org.ipla.checks.Prover;
import org.ipla.checks.Theorem;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.proved.GeneratedSchemes.Stepped;
import org.ipla.checks.internal.testpotential.CurvatureProfile;
import org.ipla.prox.Gaussian;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;

/** No exact law of a generated scheme, on a potential of a class, exceeds what is proved for that class. */
public record ProofClaims(Provers provers) {
    /** As {@link Prover#of(Scheme, double, double)}. */
    @FunctionalInterface
    public interface Provers {
        Prover of(Scheme scheme, double m, double lipschitz);
    }

    public List<SearchCheck> all() {
        return List.of(check("gaussian", 12, this::onGaussian), check("profile", 2, this::onProfile));
    }

    private static SearchCheck check(String kind, int cases, Function<Case, Inequality> test) {
        String statement =
                "no exact law exceeds the rate, the error gain, the second moment or the bias that is proved for its class";
        Description description = new Description("Proofs for a class", "proved-bounds", kind, "ipla prove", statement);
        return new SearchCheck(description, cases, test.andThen(Outcome.Sides::of));
    }

    private Inequality onGaussian(Case c) {
        double m = c.logUniform("m", 0.1, 10);
        double lipschitz = m * c.logUniform("L/m", 1, 30);
        Stepped chain = GeneratedSchemes.any(c, lipschitz);
        // The ends of the class are its likeliest worst cases.
        double between = Math.min(lipschitz, m * Math.pow(lipschitz / m, c.uniform("curvature", 0, 1)));
        return compare(c, chain, m, lipschitz, Stream.of(m, between, lipschitz).map(KnownPotential::gaussian));
    }

    private Inequality onProfile(Case c) {
        double lipschitz = c.logUniform("L", 1.5, 10);
        Stepped chain = GeneratedSchemes.additive(c, lipschitz);
        KnownPotential v = CurvatureProfile.draw(c, 1, lipschitz).potential(1);
        return compare(c, chain, 1, lipschitz, Stream.of(v));
    }

    private Inequality compare(Case c, Stepped chain, double m, double lipschitz, Stream<KnownPotential> members) {
        // The class is a little wider, since its constants stand for their shortest decimals.
        Theorem theorem = provers.of(chain.scheme(), Math.nextDown(m), Math.nextUp(lipschitz))
                .at(chain.tau());
        c.assume(theorem.bias().proved().isPresent(), "a rate below 1 is proved");
        return Inequality.worstOf(members.map(v -> compare(theorem, chain, v)).toArray(Inequality[]::new));
    }

    private static Inequality compare(Theorem theorem, Stepped chain, KnownPotential v) {
        String where = " The potential is " + v.name() + ".";
        ExactLaw law = ExactLaw.of(chain.scheme(), v.potential(), chain.tau());
        ExactLaw.Figures limit = law.stationary();
        double bias = theorem.bias().proved().orElseThrow();
        List<Inequality> all = new ArrayList<>(List.of(
                atMost(limit.w2(), bias).because("The bias exceeds its proved bound." + where),
                atMost(limit.centredMoment(2), theorem.secondMoment().proved().orElse(Double.POSITIVE_INFINITY))
                        .because("The second moment exceeds its proved bound." + where)));
        // With x as its only state, a chain from far out shows the rate, and a large error shows the gain.
        if (chain.scheme().hasProx()) {
            double far = (v.potential() instanceof Gaussian ? 1e6 : 5) / Math.sqrt(v.strongConvexity());
            double gain = theorem.errorGain().proved().orElseThrow();
            double rate = theorem.rate().proved().orElseThrow();
            ExactLaw moved = law.from(far);
            ExactLaw.Value carried = moved.after(0).w2().plus(bias).times(rate * rate);
            all.add(atMost(moved.after(2).w2(), carried.plus(bias))
                    .because("The chain contracts more slowly than is proved." + where));
            ExactLaw pushed = law.withError(ProxError.CONSTANT, far / gain);
            all.add(atMost(pushed.stationary().w2(), bias + far)
                    .because("A prox error moves the chain further than is proved." + where));
        }
        return Inequality.worstOf(all.toArray(Inequality[]::new));
    }
}
