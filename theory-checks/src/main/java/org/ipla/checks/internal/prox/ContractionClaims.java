package org.ipla.checks.internal.prox;

import static org.ipla.checks.internal.engine.EarlyOutcome.assume;
import static org.ipla.checks.internal.engine.Outcome.atMost;
import static org.ipla.checks.internal.prox.ProxBall.atLeast;
import static org.ipla.checks.internal.prox.ProxBall.gain;
import static org.ipla.checks.internal.prox.ProxBall.lambdaBetween;
import static org.ipla.checks.internal.prox.ProxBall.slopeAtMinimiser;
import static org.ipla.checks.internal.prox.ProxBall.square;
import static org.ipla.prox.internal.Vectors.distance;

import java.util.List;
import java.util.function.Function;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.prox.Solves.Answer;
import org.ipla.checks.internal.prox.Solves.Solvers;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.checks.internal.testpotential.TestPotential.Rounded;
import org.ipla.prox.internal.Vectors;

/** The standard facts on p = prox(x), each judged on the {@link ProxBall} that a solver gives. */
public record ContractionClaims(Subject subject, Solvers solvers) {
    private static final String STANDARD = "Standard prox facts";

    public List<SearchCheck> all() {
        return List.of(optimality(), descent(), fixedPoint(), lipschitz(), firmlyNonExpansive());
    }

    /** Returns the claims that hold wherever the prox is unique, and do not use λ. */
    public List<SearchCheck> whateverLambda() {
        return List.of(optimality(), descent(), fixedPoint());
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
            double[] z = Vectors.along(p.point(), -step / Vectors.norm(uphill), uphill);
            if (!v.constants().isDifferentiable() && !v.isInDomain(z)) {
                // From a point on a wall the way downhill leads out. Another prox is inside, and so is the way to it.
                double[] inward =
                        Vectors.minus(solves.solve(solves.point("toward"), 0).point(), p.point());
                z = Vectors.along(p.point(), step / Math.max(step, Vectors.norm(inward)), inward);
            }
            solves.input().note("z", z);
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
            // Beyond a wall the claim says nothing.
            double[] x = solves.input().note("x", solves.testPotential().inside(solves.point("x")));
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

    public SearchCheck lipschitz() {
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

    public SearchCheck firmlyNonExpansive() {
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

    private SearchCheck claim(String name, String source, String statement, Function<Solves, Outcome> function) {
        return Solves.claim(subject, solvers, name, source, statement, function);
    }
}
