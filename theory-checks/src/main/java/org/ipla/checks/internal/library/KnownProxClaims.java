package org.ipla.checks.internal.library;

import static org.ipla.prox.internal.Vectors.EPSILON;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.family.Headings;
import org.ipla.checks.internal.library.Definitions.Definition;
import org.ipla.prox.Gaussian;
import org.ipla.prox.HasHessian;
import org.ipla.prox.Potential;
import org.ipla.prox.Potentials;
import org.ipla.prox.Prox;
import org.ipla.prox.Radial;
import org.ipla.prox.composite.Blur;
import org.ipla.prox.composite.Composite;
import org.ipla.prox.composite.Deblurring;
import org.ipla.prox.internal.Vectors;

/** Every solver on every kind of potential, on problems whose answer came first: y is the prox of y + τ∇V(y). */
public record KnownProxClaims(UnaryOperator<Prox> altered) {
    private static final String STATEMENT =
            "every solver, on every kind of potential, comes within its bound of a known prox, and within δ";

    public List<SearchCheck> all() {
        return List.of(
                onEach("radial", sweep -> Definitions.radial()),
                onEach("separable", sweep -> Definitions.separable()),
                onEach("gaussian", Definitions::gaussian),
                onEach("ginzburg-landau", sweep -> Definitions.lattice()),
                onEach("composite", Definitions::composite),
                claim("kinks", this::atKinks),
                claim("quadratic", sweep -> {
                    toTheLastDigit(sweep);
                    work(sweep);
                }));
    }

    private static SearchCheck claim(String kind, Consumer<Sweep> body) {
        return Sweep.claim(Headings.PROX, "known-prox/" + kind, STATEMENT, body);
    }

    private SearchCheck onEach(String kind, Function<Sweep, List<Definition>> definitions) {
        return claim(kind, sweep -> {
            for (Definition definition : definitions.apply(sweep)) {
                solvers(definition.potential()).forEach((name, prox) -> solveEach(sweep, name, prox, definition));
            }
        });
    }

    private static void solveEach(Sweep sweep, String solver, Prox prox, Definition definition) {
        Potential potential = definition.potential();
        int d = potential.dimension();
        double curvature = potential.constants().curvature();
        double[] deltas = potential instanceof Composite ? new double[] {1, 1e-3} : new double[] {1, 1e-2, 1e-4, 1e-8};
        // A bound is sharpest at a short step, and where V is most concave.
        for (double tau : new double[] {1e-3, 0.05, curvature < 0 ? -0.8 / curvature : 2}) {
            sweep.in(solver + " on " + definition.name() + ", d = " + d + ", tau = " + tau);
            for (double size : new double[] {0.1, 2}) {
                double spread = potential instanceof Radial ? size / Math.sqrt(d) : size;
                double[] y = sweep.uniform(d, -spread, spread);
                double[] x = Plain.along(y, tau, Plain.gradient(potential, y));
                solve(sweep, prox, x, tau, y, 1 + tau * Math.min(0, curvature), deltas);
            }
        }
    }

    private static void solve(
            Sweep sweep, Prox prox, double[] x, double tau, double[] y, double modulus, double... deltas) {
        // The gradient and the sum that made x are rounded, and the prox passes that on, divided by the modulus.
        double rounding = 256 * EPSILON * (1 + tau) * (1 + Plain.norm(x) + Plain.norm(y)) / modulus;
        for (double delta : deltas) {
            boolean inPlace = sweep.random().nextBoolean();
            double[] out = inPlace ? x.clone() : new double[x.length];
            double bound = prox.approximate(inPlace ? out : x, tau, delta, out);
            sweep.atMost("the bound, which should be within delta,", bound, delta);
            sweep.withinBound("the distance from the true prox", Plain.distance(out, y), bound + rounding);
        }
    }

    private void atKinks(Sweep sweep) {
        for (double tau : new double[] {0.1, 3}) {
            sweep.in("separable:abs(x-1), tau = " + tau);
            double[] x = sweep.uniform(35, 1 - 2 * tau, 1 + 2 * tau);
            double[] y = Plain.vector(x.length, i -> x[i] - Math.max(-tau, Math.min(tau, x[i] - 1)));
            solve(sweep, altered.apply(Prox.of(Potentials.separable(x.length, "abs(x-1)"))), x, tau, y, 1, 1e-2, 1e-9);
            Prox radial = altered.apply(Prox.of(Potentials.radial(5, "r")));
            for (double radius : new double[] {0, tau / 2, 2 * tau}) {
                sweep.in("radial:r at radius " + radius + ", tau = " + tau);
                double[] unit = {0.5, -0.5, 0, 0.5, 0.5};
                double[] image = Vectors.times(Math.max(0, radius - tau), unit);
                solve(sweep, radial, Vectors.times(radius, unit), tau, image, 1, 1e-2, 1e-9);
            }
        }
        Potential steep = Potentials.separable(2, "cosh(x)");
        solvers(steep).forEach((name, prox) -> {
            sweep.in(name + " on separable:cosh(x), where the gradient at x overflows");
            double[] y = {9, -8};
            solve(sweep, prox, Plain.along(y, 1, Plain.gradient(steep, y)), 1, y, 1, 1e-6);
        });
    }

    /** At δ = 0 a bound is all rounding, so the error is taken in decimal arithmetic of 34 digits. */
    private void toTheLastDigit(Sweep sweep) {
        int d = 6;
        // Its rows sum to 1, so on a point with equal coordinates it acts as the identity.
        double[][] coupled = new double[d][];
        Arrays.setAll(coupled, i -> Plain.vector(d, j -> i == j ? d : -1));
        for (double mean : new double[] {0, 1e6}) {
            List<Potential> potentials = new ArrayList<>(List.of(
                    Gaussian.diagonal(Plain.vector(d, i -> 1), Plain.vector(d, i -> mean)),
                    Gaussian.of(coupled, Plain.vector(d, i -> mean)),
                    Potentials.separable(d, "(x-" + mean + ")^2/2")));
            if (mean == 0) {
                potentials.add(Potentials.power(d, 2));
                potentials.add(Deblurring.of(Blur.periodic(new double[][] {{1}}, 2, 3), new double[d], 1));
            }
            for (Potential potential : potentials) {
                toTheLastDigit(sweep, potential, mean, () -> Vectors.filled(d, sweep.uniform(mean - 3, mean + 3)));
            }
        }
        // The general solvers only measure a gradient's noise. Many unequal coordinates make that measurement steady.
        toTheLastDigit(sweep, Potentials.separable(64, "(x+1000-1000)^2/2"), 0, () -> sweep.uniform(64, -3, 3));
    }

    private void toTheLastDigit(Sweep sweep, Potential potential, double mean, Supplier<double[]> points) {
        solvers(potential).forEach((name, prox) -> {
            sweep.in(name + " on |x - " + mean + "|^2/2 as a "
                    + potential.getClass().getSimpleName() + ", at delta = 0");
            for (double tau : sweep.uniform(8, 0.01, 5)) {
                double[] x = points.get();
                double[] out = new double[x.length];
                double bound = prox.approximate(x, tau, 0, out);
                double error = Plain.norm(Plain.vector(x.length, i -> errorOf(out[i], x[i], tau, mean)));
                sweep.withinBound("the distance from the true prox", error, bound);
                sweep.atMost("the bound, which should be near rounding,", bound, 1e-9 * (1 + mean));
            }
        });
    }

    private static double errorOf(double answer, double x, double tau, double mean) {
        BigDecimal step = new BigDecimal(tau);
        BigDecimal exact = new BigDecimal(x)
                .add(step.multiply(new BigDecimal(mean)))
                .divide(step.add(BigDecimal.ONE), MathContext.DECIMAL128);
        return new BigDecimal(answer).subtract(exact).doubleValue();
    }

    /** A certificate hides a wrong search direction, which then shows only as work. A quadratic says how much is due. */
    private void work(Sweep sweep) {
        int d = 12;
        Gaussian stiff = Gaussian.diagonal(Plain.vector(d, i -> Math.pow(2, i)), new double[d]);
        double[] x = sweep.uniform(d, -1, 1);
        // The residual must fall by 12 digits.
        // A Newton step gains 4, and BFGS with exact line searches ends in d steps.
        work(sweep, "Newton-CG", Prox.newtonCg(stiff), x, 4);
        work(sweep, "L-BFGS", Prox.gradientOnly(stiff), x, 5 * d);
        work(sweep, "the separable solver", Prox.of(Potentials.separable(d, "50*x^2")), x, 2);
        work(sweep, "the radial solver", Prox.of(Potentials.power(d, 2)), x, 2);
    }

    private void work(Sweep sweep, String name, Prox solver, double[] x, int limit) {
        sweep.in(name + " on a quadratic");
        Prox prox = altered.apply(solver);
        prox.solve(x, 0.7, 1e-8, new double[x.length]);
        sweep.require(prox.iterations() > 0, "no iteration is counted");
        sweep.atMost("the number of iterations", prox.iterations(), limit);
    }

    private Map<String, Prox> solvers(Potential potential) {
        Map<String, Prox> solvers = new LinkedHashMap<>();
        solvers.put("the default solver", altered.apply(Prox.of(potential)));
        if (potential instanceof HasHessian smooth) {
            solvers.put("Newton-CG", altered.apply(Prox.newtonCg(smooth)));
            solvers.put("L-BFGS", altered.apply(Prox.gradientOnly(potential)));
        }
        return solvers;
    }
}
