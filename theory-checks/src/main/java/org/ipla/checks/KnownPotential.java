package org.ipla.checks;

import java.util.Arrays;
import java.util.function.Supplier;
import org.ipla.checks.internal.testpotential.CurvatureRange;
import org.ipla.checks.internal.testpotential.SharpConstants;
import org.ipla.checks.internal.testpotential.SoftenedQuadratic;
import org.ipla.prox.Constants;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Minimiser;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.Radial;
import org.ipla.prox.Separable;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;
import org.ipla.prox.internal.Shell;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.profile.Formula;

/** A potential that has an exact law, with the constants that theorems are stated in. See {@link Generators}. */
public final class KnownPotential {
    // A long list of precisions is slow to spell, and few are ever shown.
    private final Supplier<String> name;
    private final Potential potential;
    private final Constants constants;
    private final double smoothness;

    private KnownPotential(Supplier<String> name, Potential potential, Constants constants, double smoothness) {
        this.name = name;
        this.potential = potential;
        this.constants = constants;
        this.smoothness = smoothness;
    }

    /** Returns the Gaussian with mean 0 and these precisions along the axes. */
    public static KnownPotential gaussian(double... precisions) {
        double[] copy = precisions.clone();
        Gaussian gaussian = Gaussian.diagonal(precisions, new double[precisions.length]);
        double smoothness = Arrays.stream(precisions).max().orElseThrow();
        Supplier<String> name = () -> "gaussian(precision=" + Numbers.exact(copy) + ")";
        return new KnownPotential(name, gaussian, SharpConstants.of(gaussian), smoothness);
    }

    /** Returns Σ m x_i²/2 + (L − m)s² log cosh(x_i/s), whose curvature falls from L at 0 to m over a few s. */
    public static KnownPotential softenedGaussian(int dimension, double m, double smoothness, double s) {
        return new SoftenedQuadratic(
                        Require.positive("m", m), Require.atLeast("L", m, smoothness), Require.positive("s", s))
                .potential(dimension);
    }

    /**
     * Returns Σ m(x_i − b)²/2 + w|x_i|, which PGLA and MYULA split. As in their theorems, its {@link #smoothness} is that
     * of the smooth part, m.
     */
    public static KnownPotential lasso(int dimension, double m, double b, double w) {
        String formula = Numbers.exact(Require.positive("m", m)) + "*(x-(" + Numbers.exact(b) + "))^2/2+"
                + Numbers.exact(Require.positive("w", w)) + "*abs(x)";
        double[] minimiser = Vectors.filled(Require.dimension(dimension), b - Math.max(-w / m, Math.min(w / m, b)));
        Constants constants =
                Constants.none().withMinimiser(minimiser).withCurvature(m).withTails(m, 0);
        // The constants are known, so the formula needs no scan.
        Separable v = new Separable(dimension, Formula.parse(formula, false), constants);
        return new KnownPotential(() -> "separable:" + formula, v, constants, m);
    }

    /** Returns |x|⁴/4 + a|x|²/2, which has m = a. */
    public static KnownPotential quartic(int dimension, double a) {
        Radial quartic = Potentials.quartic(dimension, a);
        Supplier<String> name = () -> "quartic(a=" + Numbers.exact(a) + ")";
        return new KnownPotential(name, quartic, SharpConstants.of(quartic), Double.POSITIVE_INFINITY);
    }

    /** Returns |x|^p/p for p &gt; 2, which has m = 0, and λ = R^(p−2) beyond any radius R. */
    public static KnownPotential power(int dimension, double p, double radius) {
        Radial power = Potentials.power(dimension, 2 + Require.positive("p - 2", p - 2));
        Constants constants = SharpConstants.of(power).withTails(Math.pow(radius, p - 2), radius);
        return new KnownPotential(
                () -> "power(p=" + Numbers.exact(p) + ")", power, constants, Double.POSITIVE_INFINITY);
    }

    /**
     * Returns any potential with the constants that it declares. A Gaussian's m and L are its extreme eigenvalues; those
     * of a radial or separable potential come from a scan of its curvature, which is not a proof.
     *
     * @param name what {@code --potential} calls it
     */
    public static KnownPotential of(String name, Potential potential) {
        CurvatureRange range = CurvatureRange.of(potential);
        Constants declared = potential instanceof Gaussian ? SharpConstants.of(potential) : potential.constants();
        Constants centred = declared.withMinimiser(declared.minimiser().orElseGet(() -> Minimiser.of(potential)));
        return new KnownPotential(() -> name, potential, completed(centred, range), range.greatest());
    }

    /** Adds the constants of (V) that follow from m and L, where none are declared. */
    private static Constants completed(Constants declared, CurvatureRange range) {
        Constants constants = declared.withCurvature(range.least());
        if (constants.tails().isEmpty() && range.least() > 0) {
            constants = constants.withTails(range.least(), 0);
        }
        // At q = 1 the weight 1 + |x|^(q−1) + |y|^(q−1) is 3.
        return constants.growth().isEmpty() && Double.isFinite(range.greatest())
                ? constants.withGrowth(1, range.greatest() / 6, range.greatest() / 3)
                : constants;
    }

    /** Returns what {@code --potential} calls it. */
    public String name() {
        return name.get();
    }

    /** Returns V. */
    public Potential potential() {
        return potential;
    }

    /** Returns d. */
    public int dimension() {
        return potential.dimension();
    }

    /** Returns the largest m for which V − m|x|²/2 is convex; at most 0 if V is not strongly convex. */
    public double strongConvexity() {
        return constants.curvature();
    }

    /** Returns the least Lipschitz constant L of ∇V; +∞ if there is none. */
    public double smoothness() {
        return smoothness;
    }

    /** Returns the minimiser and the constants of the paper's assumption (V), as sharp as they are known. */
    public Constants constants() {
        return constants;
    }

    /** Returns the options that give this potential to {@code ipla law}. */
    @Override
    public String toString() {
        return "--potential " + Shell.word(name()) + " --dim " + dimension();
    }
}
