package org.ipla.checks.internal.prox;

import static org.ipla.checks.internal.engine.EarlyOutcome.assume;
import static org.ipla.checks.internal.engine.Outcome.atMost;
import static org.ipla.prox.internal.Vectors.distance;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.ipla.checks.Case;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.Outcome.Sides;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.prox.Solves.Answer;
import org.ipla.checks.internal.prox.Solves.Solvers;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.checks.internal.testpotential.TestPotential.Rounded;
import org.ipla.prox.Constants.Tails;
import org.ipla.prox.internal.Vectors;

/**
 * Lemma A.1 and the standard facts on p = prox(x). A solver gives only a ball around p, so each inequality is judged at
 * the point of the ball that favours it most: it then holds for exact and inexact solves alike.
 */
public record ContractionClaims(Subject subject, Solvers solvers) {
    private static final String STANDARD = "Standard prox facts";
    // A claim uses half an estimated λ, and only between points where most of the estimate is seen to hold.
    private static final double SEEN_TO_HOLD = 1.5;

    /** Returns the claims that hold wherever the prox is unique. */
    public List<SearchCheck> forAnyCurvature() {
        return List.of(optimality(), descent(), fixedPoint(), lipschitz());
    }

    public List<SearchCheck> forConvex() {
        return List.of(firmlyNonExpansive(), threePoint(), shrinksNorm());
    }

    /** Tells whether one of these claims relies on the potential's λ. */
    public static boolean usesLambda(SearchCheck claim) {
        return List.of("prox-lipschitz", "lemma-a.1", "lemma-a.1-norm")
                .contains(claim.description().name());
    }

    private SearchCheck optimality() {
        String statement = "p + τ∇V(p) = x, in Minty's form: (z − x + τ∇V(z))·(p − z) ≤ 0 for all z";
        return claim("prox-optimality", STANDARD, statement, solves -> {
            TestPotential v = solves.testPotential();
            double[] x = solves.point("x");
            Answer p = solves.solve(x);
            double[] uphill = Vectors.along(Vectors.minus(p.point(), x), solves.tau(), v.gradient(p.point()));
            assume(Vectors.norm(uphill) > 0, "the residual is not exactly 0");
            double step = p.bound() * solves.input().logUniform("step in bounds", 0.1, 1e12);
            assume(step <= v.fromMinimiser(x) + v.width(), "z stays near x");
            double[] z = solves.input().note("z", Vectors.along(p.point(), -step / Vectors.norm(uphill), uphill));
            assume(v.constants().isDifferentiable() || v.isInDomain(z), "V has a subgradient at z");
            double[] gradient = v.gradient(z);
            double[] residual = Vectors.along(Vectors.minus(z, x), solves.tau(), gradient);
            double noise = solves.tau() * v.gradientNoise(z, gradient) + v.distanceRounding(x, z);
            return atMost(
                            Vectors.dot(residual, Vectors.minus(p.point(), z)),
                            Vectors.norm(residual) * p.bound(),
                            noise * (step + p.bound()))
                    .because("The answer does not minimise V(y) + |y - x|^2/(2 tau): that still falls toward z.");
        });
    }

    private SearchCheck descent() {
        return claim("prox-descent", STANDARD, "|p − x|² ≤ 2τ(V(x) − V(p))", solves -> {
            double[] x = solves.point("x");
            Answer p = solves.solve(x);
            Rounded gain = gain(solves, x, p);
            return atMost(square(atLeast(x, p)), gain.value(), gain.error())
                    .because("The answer lowers V by less than its move costs.");
        });
    }

    private SearchCheck fixedPoint() {
        return claim("prox-fixed-point", STANDARD, "prox(x*) = x*", solves -> {
            TestPotential v = solves.testPotential();
            Answer p = solves.solve(v.minimiser());
            double modulus = 1 + solves.tau() * Math.min(0, v.constants().curvature());
            return atMost(distance(p.point(), v.minimiser()), p.bound(), solves.tau() * slopeAtMinimiser(v) / modulus)
                    .because("The prox moves the minimiser.");
        });
    }

    private SearchCheck lipschitz() {
        String statement = "|p − p′| ≤ |x − x′|/(1 + τλ) when R = 0; otherwise with the curvature c ≤ 0 for λ";
        return claim("prox-lipschitz", STANDARD, statement, solves -> {
            TestPotential v = solves.testPotential();
            double[] x = solves.point("x");
            double[] other = v.partner(solves.input(), "x'", x);
            Answer p = solves.solve(x);
            Answer q = solves.solve(other);
            double curvature = v.constants().curvature();
            if (v.constants().tails().filter(tails -> tails.radius() == 0).isPresent()) {
                curvature =
                        Math.max(curvature, Math.min(lambdaBetween(v, p.point(), q), lambdaBetween(v, q.point(), p)));
            }
            double apart = distance(p.point(), q.point()) - p.bound() - q.bound();
            return atMost(apart, distance(x, other) / (1 + solves.tau() * curvature), 0)
                    .because("The prox contracts less than the declared curvature requires.");
        });
    }

    private SearchCheck firmlyNonExpansive() {
        return claim(
                "prox-firmly-non-expansive", STANDARD, "|p − p′|² + |(x − p) − (x′ − p′)|² ≤ |x − x′|²", solves -> {
                    double[] x = solves.point("x");
                    double[] other = solves.testPotential().partner(solves.input(), "x'", x);
                    Answer p = solves.solve(x);
                    Answer q = solves.solve(other);
                    double slack = p.bound() + q.bound();
                    double moves = distance(Vectors.minus(x, p.point()), Vectors.minus(other, q.point()));
                    double left = square(Math.max(0, distance(p.point(), q.point()) - slack))
                            + square(Math.max(0, moves - slack));
                    return atMost(left, square(distance(x, other)), 0)
                            .because("The map is not the prox of any convex function.");
                });
    }

    private SearchCheck threePoint() {
        String statement = "s|p − z|² ≤ |x − z|² − |x − p|² − 2τ(V(p) − V(z)), where s = 1 + τλ·[|p| > R]";
        return claim(
                "lemma-a.1",
                "Lemma A.1",
                statement,
                solves -> threePoint(solves, ContractionClaims::square)
                        .because("Either the prox is wrong or lambda is overstated."));
    }

    /** Returns the function of Lemma A.1, with this power of its last norm. */
    public Function<Case, Outcome> threePointWith(DoubleUnaryOperator power) {
        return c -> threePoint(Solves.draw(c, subject.draw(c), solvers), power);
    }

    private static Sides threePoint(Solves solves, DoubleUnaryOperator power) {
        TestPotential v = solves.testPotential();
        double[] x = solves.point("x");
        Answer p = solves.solve(x);
        double[] z = solves.input().flag("z is off the minimiser")
                ? v.partner(solves.input(), "z", p.point())
                : v.minimiser();
        Rounded gain = gain(solves, z, p);
        double reach = distance(x, z) + v.distanceRounding(x, z);
        return atMost(
                (1 + solves.tau() * lambdaBetween(v, z, p)) * power.applyAsDouble(atLeast(z, p)),
                square(reach) - square(atLeast(x, p)) + gain.value(),
                gain.error());
    }

    private SearchCheck shrinksNorm() {
        return claim("lemma-a.1-norm", "Lemma A.1", "s|p − x*|² ≤ |x − x*|²", solves -> {
            TestPotential v = solves.testPotential();
            double[] x = solves.point("x");
            Answer p = solves.solve(x);
            double radius = atLeast(v.minimiser(), p);
            return atMost(
                            (1 + solves.tau() * lambdaBetween(v, v.minimiser(), p)) * square(radius),
                            square(v.fromMinimiser(x)),
                            2 * solves.tau() * slopeAtMinimiser(v) * (radius + 2 * p.bound()))
                    .because("The prox pulls toward the minimiser by less than lambda requires.");
        });
    }

    /** Returns the most that 2τ(V(z) − V(p)) can be over the ball. */
    private static Rounded gain(Solves solves, double[] z, Answer p) {
        TestPotential v = solves.testPotential();
        Rounded atZ = v.roundedValue(z);
        Rounded atP = v.roundedValue(p.point());
        double fall = Vectors.norm(v.gradient(p.point())) * p.bound()
                - Math.min(0, v.constants().curvature()) * square(p.bound()) / 2;
        return new Rounded(
                2 * solves.tau() * (atZ.value() - atP.value() + fall), 2 * solves.tau() * (atZ.error() + atP.error()));
    }

    /** Returns the λ that the tail condition gives between z and p: 0 unless the whole ball lies beyond R. */
    private static double lambdaBetween(TestPotential v, double[] z, Answer p) {
        Tails tails = v.constants().tails().orElse(null);
        if (tails == null || (tails.radius() > 0 && atLeast(v.minimiser(), p) <= tails.radius())) {
            return 0;
        }
        if (v.tailsAreEstimated()) {
            Rounded gap = v.bregman(z, p.point());
            boolean seen =
                    gap.value() - gap.error() >= SEEN_TO_HOLD * tails.lambda() / 2 * square(distance(z, p.point()));
            return seen ? tails.lambda() : 0;
        }
        return tails.lambda();
    }

    /** A minimiser is known only to rounding, and what slope is left there the prox may follow. */
    private static double slopeAtMinimiser(TestPotential v) {
        double[] gradient = v.gradient(v.minimiser());
        return Vectors.norm(gradient) + v.gradientNoise(v.minimiser(), gradient);
    }

    /** Returns the least distance from a point to the ball. */
    private static double atLeast(double[] point, Answer p) {
        return Math.max(0, distance(point, p.point()) - p.bound());
    }

    private static double square(double value) {
        return value * value;
    }

    private SearchCheck claim(String name, String source, String statement, Function<Solves, Outcome> function) {
        return Solves.claim(subject, solvers, name, source, statement, function);
    }
}
