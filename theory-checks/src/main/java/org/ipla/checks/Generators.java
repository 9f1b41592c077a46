package org.ipla.checks;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.ipla.checks.internal.engine.Composed;
import org.ipla.checks.internal.generator.Range;
import org.ipla.checks.internal.testpotential.Catalogue;
import org.ipla.checks.internal.testpotential.CurvatureProfile;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Radial;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ProxError;

/**
 * jqwik generators of chains that have an {@link ExactLaw}. They shrink to round numbers, and serve a plain {@code
 * Property} as well as {@link Case#draw}, where the search also steers them.
 *
 * <p>A Gaussian's law is a closed form, so its ranges reach the limits τ → 0 and k → ∞, where a wrong order shows. Any
 * other law is a quadrature, and the ranges are those in which that takes milliseconds.
 */
public final class Generators {
    private static final int MAX_DIMENSION = 1000;
    // Every Gaussian chain here has reached its limit by then, and k + 1 is still exact in a double.
    private static final long LIMIT = 1_000_000_000_000_000L;
    private static final int MAX_QUADRATURE_STEPS = 30;

    private Generators() {}

    /** Returns numbers spread over orders of magnitude, ends included, such as κ or a scale. */
    public static Arbitrary<Double> logUniform(double low, double high) {
        return new Range(low, high, true, false);
    }

    /** Returns Gaussians with d up to 1000, m from 1e-6 to 1e6, and L/m up to 1e4. Half are isotropic. */
    public static Arbitrary<KnownPotential> gaussians() {
        return new Composed<>(c -> {
            int d = c.count("d", MAX_DIMENSION);
            double[] spectrum =
                    c.flag("anisotropic") ? Catalogue.spectrum(c, d) : Vectors.filled(d, Catalogue.spectrum(c, 1)[0]);
            return KnownPotential.gaussian(spectrum);
        });
    }

    /** Returns strongly convex, smooth potentials that are not Gaussian: Σ m x_i²/2 + (L − m)s² log cosh(x_i/s). */
    public static Arbitrary<KnownPotential> softenedGaussians() {
        return new Composed<>(c -> {
            int d = c.count("d", MAX_DIMENSION);
            double m = c.logUniform("m", 1e-3, 1e3);
            double smoothness = m * c.logUniform("condition", 1.1, 10);
            return KnownPotential.softenedGaussian(
                    d, m, smoothness, c.logUniform("bend", 0.5, 3) / Math.sqrt(smoothness));
        });
    }

    /**
     * Returns sums of a function of one coordinate whose curvature runs between m and L: in steps and ramps, which make flat
     * bottoms and lopsided wells, or in ripples.
     */
    public static Arbitrary<KnownPotential> curvatureProfiles() {
        return new Composed<>(c -> {
            double m = c.logUniform("m", 1e-3, 1e3);
            return CurvatureProfile.draw(c, m, m * c.logUniform("condition", 1.1, 10))
                    .potential(c.count("d", MAX_DIMENSION));
        });
    }

    /** Returns |x|⁴/4 + a|x|²/2, whose gradient is not Lipschitz. Half have a = 0, and so m = 0. */
    public static Arbitrary<KnownPotential> quartics() {
        return new Composed<>(c -> {
            int d = c.count("d", MAX_DIMENSION);
            return c.flag("quadratic term")
                    ? KnownPotential.quartic(d, c.logUniform("a", 1e-3, 1e3))
                    : KnownPotential.power(d, 4, c.logUniform("R", 1e-2, 10));
        });
    }

    /** Returns step sizes. Those on which hypotheses end are among them: 1/L, 2/(m + L) and, for a Gaussian, 1/m. */
    public static Arbitrary<Double> stepSizes(KnownPotential v) {
        double m = v.strongConvexity();
        double stiffness = stiffness(v);
        return new Composed<>(c -> {
            if (Double.isFinite(v.smoothness()) && c.flag("on a boundary")) {
                List<Double> boundaries = List.of(1 / stiffness, 2 / (m + stiffness), 1 / m);
                return c.choice("boundary", boundaries.subList(0, isGaussian(v) ? 3 : 2));
            }
            return isGaussian(v)
                    ? c.logUniform("size", 1e-10 / m, 100 / m)
                    : c.logUniform("size", 0.01 / stiffness, 1 / stiffness);
        });
    }

    /** Returns points and Gaussians, at the minimiser and far from it. */
    public static Arbitrary<Start> starts(KnownPotential v) {
        int d = v.dimension();
        double width = 1 / Math.sqrt(isGaussian(v) ? v.strongConvexity() : stiffness(v));
        return new Composed<>(c -> {
            double[] mean = v.constants().minimiser().orElseThrow();
            // A radial law keeps its distances exact only from a start with the same symmetry.
            if (!isRadial(v) && c.flag("off the minimiser")) {
                mean = isGaussian(v)
                        ? Vectors.along(mean, c.logUniform("distance", 1e-2 * width, 1e6 * width), c.direction("to", d))
                        : Vectors.along(mean, c.logUniform("distance", 0.1 * width, 10 * width), Vectors.filled(d, 1));
            }
            double range = isGaussian(v) ? 1e3 : 2;
            return c.flag("gaussian")
                    ? Start.gaussian(mean, c.logUniform("deviation", width / range, width * range))
                    : Start.at(mean);
        });
    }

    /** Returns numbers of steps from 0 up. For a Gaussian they span its relaxation, and some are 1e15: the limit. */
    public static Arbitrary<Long> stepCounts(KnownPotential v, double tau) {
        double most = isGaussian(v) ? 50 + 50 / (v.strongConvexity() * tau) : MAX_QUADRATURE_STEPS;
        return new Composed<>(c -> isGaussian(v) && c.choice("limit", List.of(false, false, false, true))
                ? LIMIT
                : c.draw("count", new Range(0, Math.rint(Math.min(most, LIMIT)), true, true))
                        .longValue());
    }

    /** Returns the models of a prox error under which this potential keeps its exact law: none, and the adversarial one. */
    public static Arbitrary<ProxError> errorModels(KnownPotential v) {
        return Arbitraries.of(ProxError.NONE, isRadial(v) ? ProxError.OUTWARD : ProxError.CONSTANT);
    }

    /** Returns one of these potentials with a step size, a start and a number of steps to suit it. */
    public static Arbitrary<ChainSetting> settings(Arbitrary<KnownPotential> potentials) {
        return new Composed<>(c -> {
            KnownPotential v = c.draw("V", potentials);
            double tau = c.draw("tau", stepSizes(v));
            return new ChainSetting(v, tau, c.draw("start", starts(v)), c.draw("k", stepCounts(v, tau)));
        });
    }

    private static boolean isGaussian(KnownPotential v) {
        return v.potential() instanceof Gaussian;
    }

    private static boolean isRadial(KnownPotential v) {
        return v.potential() instanceof Radial && v.dimension() > 1;
    }

    /** Returns L, or else the quartic's curvature where its mass lies. */
    private static double stiffness(KnownPotential v) {
        return Double.isFinite(v.smoothness()) ? v.smoothness() : v.strongConvexity() + 3 * Math.sqrt(v.dimension());
    }
}
