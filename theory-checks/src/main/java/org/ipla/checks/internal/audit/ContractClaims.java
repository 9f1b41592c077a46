package org.ipla.checks.internal.audit;

import static org.ipla.checks.internal.engine.Outcome.atMost;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.ipla.checks.Case;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.family.Headings;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.checks.internal.testpotential.TestPotential.Rounded;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.probe.Probe;

/** What the {@link Potential} interface asks of its three methods, before any mathematics. */
record ContractClaims(Subject subject, Exploration exploration) {
    static final String SOURCE = "Potential interface";

    private static final Outcome FINE = atMost(0, 0, 0);

    private enum Source {
        SUSPECT,
        LANDMARK,
        ANYWHERE
    }

    SearchCheck finite() {
        return claim(
                "finite",
                "V and ∇V are numbers, at the origin, the minimiser, round points and beyond",
                500,
                (c, v) -> {
                    Source source = c.choice("source", List.of(Source.values()));
                    c.hide("source");
                    return switch (source) {
                        case SUSPECT -> finiteAt(c, v, suspect(c, v));
                        case LANDMARK -> finiteAtLandmarks(c, v);
                        case ANYWHERE -> finiteAt(c, v, v.point(c, "x", 1e-6, 1e6));
                    };
                });
    }

    /** Returns a point at which a scan met a fault, or else one of the bulk. */
    private double[] suspect(Case c, TestPotential v) {
        DomainScan domain = exploration.domain();
        double[] met = exploration.mode().suspect();
        return domain.firstThrow()
                .or(() -> domain.edge()
                        .filter(edge -> edge.breaksV() && !isOutsideV(v))
                        .map(Edge::beyond))
                .orElseGet(() ->
                        c.flag("met by the search") ? met : v.inside(v.point(c, "x", 0.5, 10 * Math.sqrt(met.length))));
    }

    private static Outcome finiteAtLandmarks(Case c, TestPotential v) {
        for (Landmark landmark : Landmark.values()) {
            double[] x = landmark.point(c, v);
            Landmark.hideInputs(c);
            Outcome outcome = finiteAt(c, v, x);
            if (outcome.refutes()) {
                return outcome;
            }
        }
        return FINE;
    }

    private static Outcome finiteAt(Case c, TestPotential v, double[] x) {
        c.hide("met by the search");
        c.note("x", x);
        double value = v.potential().value(x.clone());
        // Outside (V) a single point may be a pole, but it may not be undefined.
        if (isOutsideV(v) && (Double.isInfinite(value) || (Double.isNaN(value) && !v.isSurrounded(x)))) {
            return new Outcome.Unmet("the point is in the domain of V");
        }
        double[] gradient = new double[x.length];
        v.potential().gradient(x.clone(), gradient);
        if (Double.isFinite(value) && Vectors.firstNonFinite(gradient) < 0) {
            return FINE;
        }
        if (isOutsideV(v) && !v.isSurrounded(x)) {
            return new Outcome.Unmet("the point is off the wall");
        }
        Probe probe = new Probe(v.potential());
        String mass = "";
        if ((value == Double.POSITIVE_INFINITY || v.isLostToRange(x)) && Double.isFinite(probe.value(v.minimiser()))) {
            Optional<Edge> edge = Edge.along(probe, v.minimiser(), Vectors.minus(x, v.minimiser()), 1)
                    .filter(Edge::breaksV);
            if (edge.isEmpty()) {
                return new Outcome.Unmet("V is within the range of a double");
            }
            if (edge.get().kind() == Edge.Kind.IN_THE_MASS) {
                mass = " V is cut off where it is only "
                        + Numbers.rounded(edge.get().rise(), 3) + " above its least value, so the target loses mass.";
            }
        } else if (Double.isFinite(value) && Math.abs(value) > (v.rounding().isFloat() ? 1e25 : 1e100)) {
            return new Outcome.Unmet("the gradient is within the range of a double");
        }
        return new Outcome.Broken("At x the value is " + value + " and the gradient " + Vectors.show(gradient) + "."
                + mass
                + " Look for 0/0, 0 * log 0, or an exp that overflows on the way."
                + (isOutsideV(v)
                        ? ""
                        : " Under (V), V is finite on all of R^d: give a parameter that must be positive by its"
                                + " logarithm, or, if a wall is intended, "
                                + Advice.of(v.potential()).sayOutside() + "."));
    }

    private static boolean isOutsideV(TestPotential v) {
        return v.constants().whyOutsideV().isPresent();
    }

    SearchCheck pure() {
        return claim(
                "pure",
                "value and gradient keep their input, overwrite their output, and remember nothing",
                60,
                (c, v) -> {
                    Potential potential = v.potential();
                    double[] x = c.note("x", v.inside(v.point(c, "x", 1e-2, 1e3)));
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
                    v.gradient(v.inside(v.partner(c, "point in between", x)));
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

    SearchCheck minimiser() {
        return claim("minimiser", "V has a minimiser x*, and it is the declared one if there is any", 100, (c, v) -> {
            Optional<String> failure = exploration.mode().failure();
            if (failure.isPresent()) {
                c.note("search from", new double[v.dimension()]);
                return new Outcome.Broken(
                        "The search failed, so exp(-V) may have no finite integral. " + failure.get() + ".");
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
                    : c.note("x", v.inside(v.point(c, "x", 1e-4, 100)));
            Rounded there = v.roundedValue(x);
            Rounded lowest = v.roundedValue(v.minimiser());
            return atMost(lowest.value() - there.value(), immaterial, there.error() + lowest.error())
                    .because("V is lower at x than at x*, by the left side: the minimiser is wrong.");
        });
    }

    private SearchCheck claim(
            String name, String statement, int cases, BiFunction<Case, TestPotential, Outcome> function) {
        return new SearchCheck(
                new Description(Headings.POTENTIAL, name, subject.name(), SOURCE, statement),
                cases,
                c -> function.apply(c, subject.draw(c)));
    }
}
