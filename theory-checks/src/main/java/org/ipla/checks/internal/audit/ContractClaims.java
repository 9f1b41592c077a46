package org.ipla.checks.internal.audit;

import static org.ipla.checks.internal.engine.Outcome.atMost;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.ipla.checks.Case;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.Outcome.Broken;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.family.Headings;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.checks.internal.testpotential.TestPotential.Rounded;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;

/** What the {@link Potential} interface asks of its methods, before any mathematics. */
record ContractClaims(Subject subject) {
    // V − V(x*) matters on a scale of 1, and nothing that the checks use needs x* to lie closer than this.
    private static final double IMMATERIAL = 1e-9;

    SearchCheck finite(Supplier<Exploration> explored) {
        String statement = "V and ∇V are numbers, at the origin, the minimiser, round points and beyond";
        return claim("finite", statement, 500, (c, v) -> new FiniteCase(c, v).judge(explored.get()));
    }

    SearchCheck pure() {
        String statement = "value and gradient keep their input, overwrite their output, and remember nothing";
        return claim("pure", statement, 60, ContractClaims::pure);
    }

    SearchCheck gradient() {
        String statement = "V(b) − V(a) is the integral of the gradient from a to b";
        return claim("gradient", statement, 900, (c, v) -> new GradientCase(c, v).judge());
    }

    SearchCheck hessian() {
        String statement = "∇V(b) − ∇V(a) is the integral of the Hessian-vector product from a to b";
        return claim("hessian", statement, 180, (c, v) -> new HessianCase(c, v).judge());
    }

    SearchCheck minimiser(Supplier<Optional<String>> failure) {
        String statement = "V has a minimiser x*, and it is the declared one if there is any";
        return claim("minimiser", statement, 100, (c, v) -> minimiser(c, v, failure.get()));
    }

    private static Outcome pure(Case c, TestPotential v) {
        Potential potential = v.potential();
        double[] x = c.note("x", v.inside(v.point(c, "x", 1e-2, 1e3)));
        double value = v.value(x);
        double[] gradient = v.gradient(x);
        double[] input = x.clone();
        potential.value(input);
        if (!Arrays.equals(input, x)) {
            return new Broken("value changes its input, to " + Vectors.show(input) + ".");
        }
        potential.gradient(input, new double[x.length]);
        if (!Arrays.equals(input, x)) {
            return new Broken("gradient changes its input, to " + Vectors.show(input) + ".");
        }
        // A parallel sum may round differently each time, so answers need only agree to half their digits.
        double allowed = 1e-8 * (Vectors.norm(gradient) + 1 / v.width());
        v.gradient(v.inside(v.partner(c, "point in between", x)));
        if (Vectors.distance(v.gradient(x), gradient) > allowed
                || Math.abs(v.value(x) - value) > 1e-8 * (1 + Math.abs(value))) {
            return new Broken("The same x gave another answer the second time: is a scratch field not reset?");
        }
        double[] dirty = Vectors.filled(x.length, Double.NaN);
        potential.gradient(input, dirty);
        return Vectors.distance(dirty, gradient) <= allowed
                ? atMost(0, 0, 0)
                : new Broken(
                        "gradient relies on a zeroed output: it must overwrite every entry, not add to it or skip it.");
    }

    private static Outcome minimiser(Case c, TestPotential v, Optional<String> failure) {
        if (failure.isPresent()) {
            c.note("search from", new double[v.dimension()]);
            return new Broken("The search failed, so exp(-V) may have no finite integral. " + failure.get() + ".");
        }
        double[] minimiser = c.note("x*", v.minimiser());
        double[] gradient = v.gradient(minimiser);
        double slope = Vectors.norm(gradient);
        double[] x = slope > 0 && c.flag("downhill")
                ? Vectors.along(minimiser, -c.logUniform("step", 1e-6, 1) * v.width() / slope, gradient)
                : v.inside(v.point(c, "x", 1e-4, 100));
        Rounded there = v.roundedValue(c.note("x", x));
        Rounded lowest = v.roundedValue(minimiser);
        return atMost(lowest.value() - there.value(), IMMATERIAL, there.error() + lowest.error())
                .because("V is lower at x than at x*, by the left side: the minimiser is wrong.");
    }

    private SearchCheck claim(
            String name, String statement, int cases, BiFunction<Case, TestPotential, Outcome> judge) {
        Description description =
                new Description(Headings.POTENTIAL, name, subject.name(), "Potential interface", statement);
        return new SearchCheck(description, cases, c -> judge.apply(c, subject.draw(c)));
    }
}
