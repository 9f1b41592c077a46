package org.ipla.checks.internal.paper;

import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ipla.checks.ExactLaw;
import org.ipla.checks.FaultyFunction;
import org.ipla.checks.internal.chain.LawClaims;
import org.ipla.checks.internal.engine.Check;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.function.CatalogueClaims;
import org.ipla.checks.internal.law.Dynamics;
import org.ipla.checks.internal.library.ArithmeticClaims;
import org.ipla.checks.internal.library.DefinitionClaims;
import org.ipla.checks.internal.library.DiagnosticsClaims;
import org.ipla.checks.internal.library.FirstStepClaims;
import org.ipla.checks.internal.library.KnownProxClaims;
import org.ipla.checks.internal.library.MeasureClaims;
import org.ipla.checks.internal.library.QuadraticLawClaims;
import org.ipla.checks.internal.library.RefusalClaims;
import org.ipla.checks.internal.library.ReplayClaims;
import org.ipla.checks.internal.library.SchemeClaims;
import org.ipla.checks.internal.library.StreamClaims;
import org.ipla.checks.internal.paper.PlantedFaults.Planted;
import org.ipla.prox.Prox;
import org.ipla.prox.composite.Composite;
import org.ipla.prox.composite.Penalty;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.Diagnostics;
import org.ipla.sampler.Ipla;
import org.ipla.sampler.Noise;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Sampler;
import org.ipla.sampler.Scheme;

/** The checks on ipla's own code, each built on a fault that it must catch. */
final class LibraryFaults {
    private final List<Planted> planted = new ArrayList<>();

    private LibraryFaults() {}

    static List<Planted> all() {
        LibraryFaults faults = new LibraryFaults();
        faults.inTheProx();
        faults.inTheSampler();
        faults.inTheLaws();
        faults.inTheTrapezoidScheme();
        faults.inTheSplitSchemes();
        return faults.planted;
    }

    private void inTheProx() {
        plant(
                "a sum that stops at 256",
                "a.b",
                ArithmeticClaims.vectors((a, b) -> Vectors.dot(Arrays.copyOf(a, Math.min(256, a.length)), b)));
        plant("a stray term", "V is", DefinitionClaims.potentials(v -> Composite.of(v, Penalty.l1(1e-6))));
        new CatalogueClaims(FaultyFunction::fallingShort).all().forEach(check -> plant("a move 0.1% short", "", check));
        plant("one proximal step", "the minimiser", DefinitionClaims.minimiser(v -> {
            double[] x = new double[v.dimension()];
            Prox.of(v).approximate(x, 1e3, 0, x);
            return x;
        }));
        plant(
                "half the step",
                "beyond its bound",
                new KnownProxClaims(prox -> (x, tau, delta, out) -> prox.approximate(x, tau / 2, delta, out)).all());
    }

    private void inTheSampler() {
        plant(
                "chains i and i + 8 share a stream",
                "repeat those of chain 0",
                StreamClaims.streams((seed, chain) -> Noise.of(seed, chain % 8)));
        plant("the seed is ignored", "the next state", new ReplayClaims(chains -> chains.seed(1)).all());
        plant(
                "the burn-in is counted",
                "mean of |X|^2",
                new ReplayClaims(chains -> chains.burnIn(0).steps(7)).all().get(0));
        plant(
                "only the first chain is read",
                "the mean",
                DiagnosticsClaims.definitions(chains -> Diagnostics.of(chains[0])));
        plant("a swallowed refusal", "a refusal is due", RefusalClaims.refusals(call -> {
            Throwable unused = catchThrowable(call::run);
        }));
    }

    private void inTheTrapezoidScheme() {
        LawClaims whole = LawClaims.of(Scheme.TRAPEZOID, settings -> proxStepTimes(Scheme.TRAPEZOID, 2, settings));
        plant("the whole step in the prox", "", whole.onGaussians());
        plant("the whole step in the prox", "", whole.onQuartics());
        plant(
                "a prox step 0.1% too long",
                "stationary variance",
                SchemeClaims.exactOnGaussians(settings -> proxStepTimes(Scheme.TRAPEZOID, 1.001, settings)));
        plant("a stray error", "For TRAPEZOID", SchemeClaims.order(law -> law.withError(ProxError.OUTWARD, 1e-6)));
    }

    private void inTheSplitSchemes() {
        plant(
                "a prox step 20% too long",
                "",
                LawClaims.of(Scheme.PGLA, settings -> proxStepTimes(Scheme.PGLA, 1.2, settings))
                        .onLassos());
        plant(
                "the smoothing is ignored",
                "",
                LawClaims.of(Scheme.MYULA, settings -> Scheme.MYULA.sampler(settings.tau()))
                        .onLassos());
        plant(
                "a smoothing 0.01% too long",
                "For MYULA", SchemeClaims.variances((law, s) -> law.withSmoothing(1.0001 * s)));
        plant("the prox is left out of the draw", "the mean", SchemeClaims.biasAtWall(ExactLaw::beforeProx));
    }

    private static Sampler proxStepTimes(Scheme scheme, double factor, Ipla settings) {
        return scheme.sampler(settings.withProx(potential -> {
            Prox prox = Prox.of(potential);
            return (x, tau, delta, out) -> prox.approximate(x, factor * tau, delta, out);
        }));
    }

    private void inTheLaws() {
        String fault = "the error is left out";
        UnaryOperator<ExactLaw> noError = law -> law.withError(ProxError.NONE, 0);
        for (SearchCheck claim : new QuadraticLawClaims(noError).all()) {
            if (!claim.description().potential().equals("radial")) {
                plant(fault, "E|X|^2", claim);
            }
        }
        plant(
                "a stray error",
                "E|X|^2",
                new QuadraticLawClaims(law -> law.withError(ProxError.OUTWARD, 1e-6))
                        .all()
                        .get(2));
        plant(
                "a stray error",
                "KL at step 1",
                FirstStepClaims.onHardTargets(law -> law.withError(ProxError.CONSTANT, 0.01)));
        plant(fault, "KL at step 1", FirstStepClaims.onQuartics(noError));
        plant(
                fault,
                "after the error",
                MeasureClaims.measures(run -> new Dynamics(run.scheme(), run.tau(), ProxError.NONE, 0)));
    }

    private void plant(String fault, String cause, Check check) {
        planted.add(new Planted(fault, check, cause));
    }

    private void plant(String fault, String cause, List<SearchCheck> claims) {
        claims.forEach(claim -> plant(fault, cause, claim));
    }
}
