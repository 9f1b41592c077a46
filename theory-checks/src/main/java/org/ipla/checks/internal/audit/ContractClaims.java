package org.ipla.checks.internal.audit;

import static org.ipla.checks.internal.engine.Outcome.atMost;
import static org.ipla.checks.internal.engine.Shortcut.assume;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.ipla.checks.internal.engine.Case;
import org.ipla.checks.internal.engine.Claim;
import org.ipla.checks.internal.engine.Family;
import org.ipla.checks.internal.engine.Heading;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.specimen.Specimen;
import org.ipla.checks.internal.specimen.Specimen.Rounded;
import org.ipla.checks.internal.specimen.Subject;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;

/** What the {@link Potential} interface asks of its three methods, before any mathematics. */
record ContractClaims(Subject subject, Supplier<Location> location) {
    static final String SOURCE = "Potential interface";

    // Within this many widths a chain will go, so an infinite value there is a fault and not an overflow.
    private static final double BULK = 6;
    private static final Outcome FINE = atMost(0, 0, 0);

    private enum Landmark {
        ORIGIN,
        MINIMISER,
        ROUNDED_MINIMISER,
        MET_BY_THE_SEARCH,
        ROUND_NUMBERS,
        ON_A_COORDINATE_PLANE,
        ANYWHERE
    }

    Claim finite() {
        return claim(
                "finite",
                "V and ∇V are numbers, at the origin, the minimiser, round points and beyond",
                500,
                (c, v) -> {
                    double[] x = c.note("x", landmark(c, v));
                    double value = v.potential().value(x.clone());
                    double[] gradient = new double[x.length];
                    v.potential().gradient(x.clone(), gradient);
                    boolean inBulk =
                            v.widthsFromMinimiser(x) <= BULK && v.constants().isDifferentiable();
                    assume(inBulk || !(value > 1e100), "V is within the range of a double");
                    if (Double.isFinite(value) && Vectors.firstNonFinite(gradient) < 0) {
                        return FINE;
                    }
                    return new Outcome.Broken(
                            "At x the value is " + value + " and the gradient " + Vectors.show(gradient)
                                    + ". Look for 0/0, 0 * log 0, or an exp that overflows on the way. V must be finite on all"
                                    + " of R^d, so give a parameter that must be positive by its logarithm.");
                });
    }

    private double[] landmark(Case c, Specimen v) {
        return switch (c.choice("where", List.of(Landmark.values()))) {
            case ORIGIN -> new double[v.dimension()];
            case MINIMISER -> v.minimiser();
            case ROUNDED_MINIMISER -> rounded(v.minimiser(), c.integer("decimals", 0, 12));
            case MET_BY_THE_SEARCH -> location.get().suspect();
            case ROUND_NUMBERS -> rounded(v.point(c, "x", 0.1, 10), c.integer("decimals", 0, 1));
            case ON_A_COORDINATE_PLANE -> {
                double[] x = v.point(c, "x", 0.1, 10);
                x[c.integer("zero coordinate", 1, x.length) - 1] = 0;
                yield x;
            }
            case ANYWHERE -> v.point(c, "x", 1e-6, 1e6);
        };
    }

    private static double[] rounded(double[] x, int decimals) {
        return Arrays.stream(x)
                .map(t -> new BigDecimal(t)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .doubleValue())
                .toArray();
    }

    Claim pure() {
        return claim(
                "pure",
                "value and gradient keep their input, overwrite their output, and remember nothing",
                60,
                (c, v) -> {
                    Potential potential = v.potential();
                    double[] x = v.point(c, "x", 1e-2, 1e3);
                    double value = v.value(x);
                    double[] gradient = v.gradient(x);
                    double[] input = x.clone();
                    potential.value(input);
                    if (!Arrays.equals(input, x)) {
                        return new Outcome.Broken("value changes its input, to " + Vectors.show(input) + ".");
                    }
                    potential.gradient(input, new double[x.length]);
                    if (!Arrays.equals(input, x)) {
                        return new Outcome.Broken("gradient changes its input, to " + Vectors.show(input) + ".");
                    }
                    // A parallel sum may round differently each time, so answers need only agree to half their digits.
                    double allowed = 1e-8 * (Vectors.norm(gradient) + 1 / v.width());
                    v.gradient(v.partner(c, "point in between", x));
                    if (Vectors.distance(v.gradient(x), gradient) > allowed
                            || Math.abs(v.value(x) - value) > 1e-8 * (1 + Math.abs(value))) {
                        return new Outcome.Broken(
                                "The same x gave another answer the second time: is a scratch field not reset?");
                    }
                    double[] dirty = Vectors.filled(x.length, Double.NaN);
                    potential.gradient(input, dirty);
                    return Vectors.distance(dirty, gradient) <= allowed
                            ? FINE
                            : new Outcome.Broken(
                                    "gradient relies on a zeroed output: it must overwrite every entry, not add to it or skip it.");
                });
    }

    Claim minimiser() {
        return claim("minimiser", "V has a minimiser x*, and it is the declared one if there is any", 100, (c, v) -> {
            if (location.get().failure().isPresent()) {
                c.note("search from", new double[v.dimension()]);
                return new Outcome.Broken("The search failed, so exp(-V) may have no finite integral. "
                        + location.get().failure().orElseThrow() + ".");
            }
            c.note("x*", v.minimiser());
            double[] downhill = Vectors.times(-1, v.gradient(v.minimiser()));
            // V − V(x*) matters on a scale of 1, and nothing that the checks use needs x* to lie closer than this.
            double immaterial = 1e-9;
            double[] x = Vectors.norm(downhill) > 0 && c.flag("downhill")
                    ? c.note(
                            "x",
                            Vectors.along(
                                    v.minimiser(),
                                    c.logUniform("step", 1e-6, 1) * v.width() / Vectors.norm(downhill),
                                    downhill))
                    : v.point(c, "x", 1e-4, 100);
            Rounded there = v.roundedValue(x);
            Rounded lowest = v.roundedValue(v.minimiser());
            return atMost(lowest.value() - there.value(), immaterial, there.error() + lowest.error())
                    .because("V is lower at x than at x*, by the left side: the minimiser is wrong.");
        });
    }

    private Claim claim(String name, String statement, int cases, BiFunction<Case, Specimen, Outcome> function) {
        return new Claim(
                new Heading(Family.POTENTIAL, name, subject.name(), SOURCE, statement),
                cases,
                c -> function.apply(c, subject.draw(c)));
    }
}
