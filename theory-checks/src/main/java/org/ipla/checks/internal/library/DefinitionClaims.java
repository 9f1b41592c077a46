package org.ipla.checks.internal.library;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.hipparchus.analysis.differentiation.UnivariateDerivative2;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.family.Headings;
import org.ipla.checks.internal.library.Definitions.Definition;
import org.ipla.prox.Constants;
import org.ipla.prox.Gaussian;
import org.ipla.prox.HasHessian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.Profile;
import org.ipla.prox.composite.Composite;
import org.ipla.prox.composite.Penalty;

/** The built-in potentials are the functions that their documents define, with the constants that they declare. */
public final class DefinitionClaims {
    // Two orders of summing a thousand terms differ by less than this share of the terms' size.
    private static final double ROUNDING = 1e-11;

    private DefinitionClaims() {}

    public static SearchCheck potentials(UnaryOperator<Potential> altered) {
        String statement =
                "each built-in potential and formula has the value, gradient, Hessian and constants of its definition";
        return Sweep.claim(Headings.PROX, "definition/library", statement, sweep -> {
            for (Definition definition : Definitions.all(sweep)) {
                Potential potential = altered.apply(definition.potential());
                int d = potential.dimension();
                sweep.in(definition.name() + " in dimension " + d);
                stiffestDirection(sweep, potential);
                for (double size : new double[] {0.05, 0.5, 1, 2, 3, 4}) {
                    double[] x = sweep.uniform(d, -size, size);
                    derivatives(sweep, definition, potential, x);
                    // A lattice is softest along the constant direction, and stiffest along a rough one.
                    constants(sweep, potential, x, Plain.vector(d, i -> x[i] + size / 10));
                    constants(sweep, potential, x, sweep.uniform(d, -size, size));
                }
                for (double[] point : potential.constants().minimiser().stream().toList()) {
                    double[] gradient = Plain.gradient(potential, point);
                    sweep.close("the gradient at the declared minimiser", gradient, new double[d], ROUNDING);
                }
            }
            cancellingFormulas(sweep);
            sweep.in("the quartic with a = 2, at the origin");
            double[] image = new double[2];
            Potentials.quartic(2, 2).hessianTimes(new double[2], new double[] {1, -3}, image);
            sweep.close("the Hessian times (1, -3)", image, new double[] {2, -6}, 0);
        });
    }

    private static void derivatives(Sweep sweep, Definition definition, Potential potential, double[] x) {
        double[] v = sweep.uniform(x.length, -1, 1);
        UnivariateDerivative2 expected = definition.along(x, v);
        double value = expected.getValue();
        sweep.close("V", potential.value(x), value, ROUNDING * (x.length + Math.abs(value)));
        along(sweep, "the gradient", Plain.gradient(potential, x), v, expected.getFirstDerivative());
        if (potential instanceof HasHessian smooth) {
            double[] image = Plain.vector(x.length, i -> Double.NaN);
            smooth.hessianTimes(x, v, image);
            along(sweep, "the Hessian", image, v, expected.getSecondDerivative());
        }
    }

    private static void along(Sweep sweep, String what, double[] found, double[] v, double expected) {
        sweep.close(
                what + " along a line", Plain.dot(found, v), expected, ROUNDING * v.length * (1 + Plain.norm(found)));
    }

    /** Power iteration near the origin finds where a declared L is sharpest. */
    private static void stiffestDirection(Sweep sweep, Potential potential) {
        double[] origin = new double[potential.dimension()];
        double[] x = sweep.uniform(origin.length, -1, 1);
        if (potential instanceof HasHessian smooth
                && potential.constants().growth().isPresent()) {
            for (int round = 0; round < 20; round++) {
                double[] image = new double[x.length];
                smooth.hessianTimes(x, x, image);
                x = Plain.along(origin, 0.01 / Plain.norm(image), image);
            }
            constants(sweep, potential, origin, x);
        }
    }

    private static void constants(Sweep sweep, Potential potential, double[] y, double[] x) {
        Constants declared = potential.constants();
        double[] h = Plain.along(x, -1, y);
        double squared = Plain.dot(h, h);
        double bregman = potential.value(x) - potential.value(y) - Plain.dot(Plain.gradient(potential, y), h);
        double slack = ROUNDING * (x.length + Math.abs(potential.value(x)) + Math.abs(potential.value(y)));
        double curvature = 2 * (bregman + slack) / squared;
        sweep.atMost("the declared curvature", declared.curvature(), curvature);
        double[] centre = declared.minimiser().orElse(new double[x.length]);
        declared.tails()
                .filter(tails -> Plain.distance(y, centre) > tails.radius())
                .ifPresent(tails -> sweep.atMost("the declared lambda", tails.lambda(), curvature));
        declared.growth().ifPresent(growth -> {
            double weight = 1
                    + Math.pow(Plain.distance(x, centre), growth.q() - 1)
                    + Math.pow(Plain.distance(y, centre), growth.q() - 1);
            double change = Plain.distance(Plain.gradient(potential, x), Plain.gradient(potential, y));
            sweep.atMost("the least valid C_V", (bregman - slack) / (weight * squared), growth.cV());
            sweep.atMost("the least valid L", (change - slack) / (weight * Math.sqrt(squared)), growth.lipschitz());
        });
    }

    /** Each is x²/2 up to a constant, but computed so that digits are lost. A certificate rests on the bound for that loss. */
    private static void cancellingFormulas(Sweep sweep) {
        String rounded = "(x+1e6-1e6)";
        for (String formula : List.of(
                "u^2/2",
                "u*x/2",
                "x*abs(u)/2",
                "x*u/2",
                "u^3/x/2",
                "x^3/u/2",
                "x^2-u^2/2",
                "log(exp(u^2/2))",
                "max(u,0)^2/2",
                "(x+1e6)^2/2-1e6*x")) {
            String text = formula.replace("u", rounded);
            sweep.in("the formula " + text);
            Profile profile = Potentials.separable(1, text).profile();
            for (double x : sweep.uniform(20, 1, 2)) {
                double error = Math.abs(profile.slope(x) - x);
                sweep.atMost("the slope's error, which its bound must cover,", error, profile.slopeError(x));
            }
        }
    }

    public static SearchCheck minimiser(Function<Potential, double[]> minimiser) {
        String statement = "the search for x* finds a known minimiser: far out, in other units, and in a well";
        return Sweep.claim(Headings.PROX, "known-minimiser/library", statement, sweep -> {
            double c = sweep.uniform(2, 3);
            Map<String, Double> answers = new LinkedHashMap<>();
            answers.put("exp(x)-" + c + "*x", Math.log(c));
            answers.put("1e-12*(x-" + c + "e6)^2", c * 1e6);
            answers.put("1e12*(x+" + c + "e-6)^2", -c * 1e-6);
            answers.put("x^4/4-x^2/2-" + (c * c * c - c) + "*x", c);
            answers.forEach((formula, answer) -> {
                sweep.in("separable:" + formula);
                // Each is a simple root of the gradient, so only rounding should be left.
                double[] found = minimiser.apply(Potentials.separable(3, formula));
                sweep.close("the minimiser", found, Plain.vector(3, i -> answer), 1e-9 * Math.abs(answer));
            });
            double[] mean = sweep.uniform(9, 1, 3);
            Gaussian gaussian = Gaussian.diagonal(Plain.vector(9, i -> 2), mean);
            sweep.in("a Gaussian");
            sweep.close("the minimiser", minimiser.apply(gaussian), mean, 0);
            sweep.in("a Gaussian with l1");
            double[] found = minimiser.apply(Composite.of(gaussian, Penalty.l1(3)));
            sweep.close("the minimiser", found, Plain.vector(9, i -> Math.max(0, mean[i] - 1.5)), 1e-6);
        });
    }
}
