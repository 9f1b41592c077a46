package org.ipla.checks.internal.paper;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.ipla.checks.Case;
import org.ipla.checks.Claim;
import org.ipla.checks.Inequality;
import org.ipla.checks.KnownPotential;
import org.ipla.checks.internal.law.Dynamics;
import org.ipla.checks.internal.law.GaussianChain;
import org.ipla.checks.internal.law.GridChain;
import org.ipla.checks.internal.law.Reduction;
import org.ipla.checks.internal.testpotential.Catalogue;
import org.ipla.checks.internal.testpotential.CurvatureProfile;
import org.ipla.checks.internal.testpotential.SharpConstants;
import org.ipla.prox.Constants;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Radial;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;

/**
 * A generator of chains on one kind of potential. The errors are the adversarial ones that keep the law exact: constant
 * on a Gaussian and on the line, outward on a radial potential.
 */
record Scenarios(String name, int cases, Function<Case, Scenario> generator) {
    private static final int CLOSED_FORM_CASES = 1500;
    // Two episodes of the search, one of each kind.
    private static final int GRID_CASES = 160;
    private static final int LARGEST_GAUSSIAN = 50;
    private static final int LARGEST_RADIAL = 1000;

    static final Scenarios GAUSSIAN = new Scenarios("gaussian", CLOSED_FORM_CASES, Scenarios::inEigenbasis);
    static final Scenarios SHIFTED_GAUSSIAN =
            new Scenarios("gaussian", CLOSED_FORM_CASES, Scenarios::rotatedAndShifted);
    static final Scenarios QUARTIC = radial("quartic", Catalogue::quartic);
    static final Scenarios STRONGLY_CONVEX_QUARTIC = radial("quartic", Catalogue::stronglyConvexQuartic);
    static final Scenarios POWER = radial("power", Catalogue::power);

    static final Scenarios PROFILE = new Scenarios("curvature-profile", GRID_CASES, Scenarios::onAProfile);

    /** Returns a claim of the paper on the laws of these chains. */
    Claim claim(String family, String id, String source, String statement, Function<Scenario, Inequality> sides) {
        return new Statement(family, id + "/" + name, cases, source, statement, generator.andThen(sides));
    }

    /**
     * Draws eigenvalues, each of which is λ, L or their geometric mean. The bounds see a spectrum only through λ and L, and
     * each distinct eigenvalue costs the law its own closed form.
     */
    static double[] spectrum(Case c, int d) {
        double[] drawn = Catalogue.spectrum(c, d);
        double[] levels = {drawn[0], Math.sqrt(drawn[0] * drawn[d - 1]), drawn[d - 1]};
        double span = Math.log(drawn[d - 1] / drawn[0]);
        Arrays.setAll(drawn, i -> levels[span == 0 ? 0 : (int) Math.round(2 * Math.log(drawn[i] / levels[0]) / span)]);
        return c.note("spectrum", drawn);
    }

    /** A rotation of the precision is a rotation of the start and the error, so those are what is drawn. */
    private static Scenario inEigenbasis(Case c) {
        int d = c.count("d", LARGEST_GAUSSIAN);
        double[] spectrum = spectrum(c, d);
        PaperConstants constants = settings(c, d, SharpConstants.of(Gaussian.diagonal(spectrum, new double[d])), false);
        double[] start = Vectors.times(constants.start(), direction(c, "start.direction", d, constants.start() > 0));
        Dynamics dynamics = dynamics(c, constants, ProxError.CONSTANT);
        double[] push = direction(c, "error.direction", d, dynamics.delta() > 0 && d > 1);
        return new Scenario(
                c, constants, dynamics, false, run -> level -> new GaussianChain(spectrum, run, start, push));
    }

    private static Scenario rotatedAndShifted(Case c) {
        Gaussian target = Catalogue.gaussian(c);
        int d = target.dimension();
        PaperConstants drawn = settings(c, d, target.constants(), false);
        double[] start =
                Vectors.along(target.mean(), drawn.start(), direction(c, "start.direction", d, drawn.start() > 0));
        double distance = Vectors.distance(start, target.mean());
        PaperConstants constants =
                PaperConstants.of(d, SharpConstants.of(target), distance, drawn.tau(), drawn.kappa(), drawn.alpha());
        Dynamics dynamics = dynamics(c, constants, ProxError.CONSTANT);
        return new Scenario(c, constants, dynamics, false, run -> level -> GaussianChain.of(target, run, start));
    }

    /** Steps, ramps and ripples of curvature between λ and L, in one dimension. */
    private static Scenario onAProfile(Case c) {
        double lambda = c.logUniform("lambda", 0.1, 10);
        CurvatureProfile f = CurvatureProfile.draw(c, lambda, lambda * c.logUniform("condition", 1.1, 30));
        KnownPotential v = c.note("V", f.potential(1));
        PaperConstants constants = settings(c, 1, v.constants(), true);
        return new Scenario(
                c,
                constants,
                dynamics(c, constants, ProxError.CONSTANT),
                true,
                run -> GridChain.withCuts(Reduction.line(v.potential(), OptionalDouble.of(0)), run, constants.start()));
    }

    private static Scenarios radial(String name, BiFunction<Case, Integer, Radial> potentials) {
        return new Scenarios(name, GRID_CASES, c -> {
            int d = c.count("d", LARGEST_RADIAL);
            Radial potential = potentials.apply(c, d);
            PaperConstants constants = settings(c, d, SharpConstants.of(potential), true);
            Dynamics dynamics = dynamics(c, constants, d == 1 ? ProxError.CONSTANT : ProxError.OUTWARD);
            return new Scenario(c, constants, dynamics, true, run -> {
                Reduction reduced = Reduction.radial(d, potential.profile());
                return level -> new GridChain(reduced, run, constants.start(), level);
            });
        });
    }

    /** τ runs a little past 1/λ and δ past κτ, so that the search can press against the hypotheses. */
    private static PaperConstants settings(Case c, int d, Constants declared, boolean radial) {
        double lambda = declared.tails().orElseThrow().lambda();
        double tau = c.logUniform(
                "tau", radial ? 1e-7 : 1e-7 / lambda, Math.min(1.1 / lambda, radial ? 10 : Double.MAX_VALUE));
        double kappa = c.logUniform("kappa", 1e-4, 1e3);
        // Above τ = 1 only α = 0 keeps δ ≤ κτ, so there it is a regime of its own.
        double alpha = tau > 1 && c.flag("alpha is 0") ? c.note("alpha", 0) : c.uniform("alpha", 0, 2);
        double unit = radial ? 1 : 1 / Math.sqrt(lambda);
        double start = c.flag("start is off the minimiser")
                ? c.logUniform("start", 1e-2 * unit, 1e3 * unit)
                : c.note("start", 0);
        c.hide("alpha is 0", "start is off the minimiser");
        return PaperConstants.of(d, declared, start, tau, kappa, alpha);
    }

    private static Dynamics dynamics(Case c, PaperConstants constants, ProxError adversarial) {
        // Most of the range of κ and α gives next to no error already, so few cases need none at all.
        ProxError error = c.choice("error", List.of(ProxError.NONE, adversarial, adversarial, adversarial));
        return new Dynamics(Scheme.IPLA, constants.tau(), error, constants.delta());
    }

    private static double[] direction(Case c, String name, int d, boolean matters) {
        return matters ? c.direction(name, d) : Vectors.filled(d, 1 / Math.sqrt(d));
    }
}
