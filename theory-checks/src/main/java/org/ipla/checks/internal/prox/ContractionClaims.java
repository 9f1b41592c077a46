package org.ipla.checks.internal.prox;

import static org.ipla.checks.internal.engine.EarlyOutcome.assume;
import static org.ipla.checks.internal.engine.Outcome.atMost;
import static org.ipla.checks.internal.family.Headings.PROX;
import static org.ipla.checks.internal.prox.ProxBall.square;
import static org.ipla.prox.internal.Vectors.distance;

import java.util.List;
import java.util.function.Function;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.prox.Solves.Solvers;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.checks.internal.testpotential.TestPotential.Rounded;
import org.ipla.prox.internal.Vectors;

/** The standard facts on p = prox(x), each judged on the {@link ProxBall} that a solver gives. */
public record ContractionClaims(Subject subject, Solvers solvers) {
    public List<SearchCheck> all() {
        return List.of(optimality(), descent(), fixedPoint(), lipschitz(), firmlyNonExpansive());
    }

    /** Returns the claims that hold wherever the prox is unique, and do not use λ. */
    public List<SearchCheck> whateverLambda() {
        return List.of(optimality(), descent(), fixedPoint());
    }

    private SearchCheck optimality() {
        String statement = "p + τ∇V(p) = x, in Minty's form: (z − x + τ∇V(z))·(p − z) ≤ 0 for all z";
        return claim("prox-optimality", statement, solves -> {
            TestPotential v = solves.v();
            double[] x = solves.point("x");
            ProxBall p = solves.solve(x);
            double[] uphill = Vectors.along(Vectors.minus(p.point(), x), solves.tau(), v.gradient(p.point()));
            assume(Vectors.norm(uphill) > 0, "the residual is not exactly 0");
            double step = p.bound() * solves.c().logUniform("step in bounds", 0.1, 1e12);
            assume(step <= v.fromMinimiser(x) + v.width(), "z stays near x");
            double[] z = Vectors.along(p.point(), -step / Vectors.norm(uphill), uphill);
            if (!v.constants().isDifferentiable() && !v.isInDomain(z)) {
                // From a point on a wall the way downhill leads out. Another prox is inside, and so is the way to it.
                double[] inward =
                        Vectors.minus(solves.solve(solves.point("toward"), 0).point(), p.point());
                z = Vectors.along(p.point(), step / Math.max(step, Vectors.norm(inward)), inward);
            }
            solves.c().note("z", z);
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
        return claim("prox-descent", "|p − x|² ≤ 2τ(V(x) − V(p))", solves -> {
            // Beyond a wall the claim says nothing.
            double[] x = solves.c().note("x", solves.v().inside(solves.point("x")));
            ProxBall p = solves.solve(x);
            Rounded gain = p.gain(solves.v(), solves.tau(), x);
            return atMost(square(p.distanceFrom(x)), gain.value(), gain.error())
                    .because("The answer lowers V by less than its move costs.");
        });
    }

    private SearchCheck fixedPoint() {
        return claim("prox-fixed-point", "prox(x*) = x*", solves -> {
            TestPotential v = solves.v();
            ProxBall p = solves.solve(v.minimiser());
            double drift = solves.tau() * solves.slopeAtMinimiser() / solves.modulus();
            return atMost(distance(p.point(), v.minimiser()), p.bound(), drift)
                    .because("The prox moves the minimiser.");
        });
    }

    public SearchCheck lipschitz() {
        String statement = "|p − p′| ≤ |x − x′|/(1 + τλ) when R = 0; otherwise with the curvature c ≤ 0 for λ";
        return claim("prox-lipschitz", statement, solves -> {
            TestPotential v = solves.v();
            double[] x = solves.point("x");
            double[] other = v.partner(solves.c(), "x'", x);
            ProxBall p = solves.solve(x);
            ProxBall q = solves.solve(other);
            double curvature = v.constants().curvature();
            if (v.constants().tails().filter(tails -> tails.radius() == 0).isPresent()) {
                curvature = Math.max(curvature, Math.min(q.lambdaFrom(v, p.point()), p.lambdaFrom(v, q.point())));
            }
            double apart = distance(p.point(), q.point()) - p.bound() - q.bound();
            return atMost(apart, distance(x, other) / (1 + solves.tau() * curvature), 0)
                    .because("The prox contracts less than the declared curvature requires.");
        });
    }

    public SearchCheck firmlyNonExpansive() {
        return claim("prox-firmly-non-expansive", "|p − p′|² + |(x − p) − (x′ − p′)|² ≤ |x − x′|²", solves -> {
            double[] x = solves.point("x");
            double[] other = solves.v().partner(solves.c(), "x'", x);
            ProxBall p = solves.solve(x);
            ProxBall q = solves.solve(other);
            double slack = p.bound() + q.bound();
            double moves = distance(Vectors.minus(x, p.point()), Vectors.minus(other, q.point()));
            double left =
                    square(Math.max(0, distance(p.point(), q.point()) - slack)) + square(Math.max(0, moves - slack));
            return atMost(left, square(distance(x, other)), 0)
                    .because("The map is not the prox of any convex function.");
        });
    }

    private SearchCheck claim(String name, String statement, Function<Solves, Outcome> function) {
        Description description = new Description(PROX, name, subject.name(), "Standard prox facts", statement);
        return new SearchCheck(
                description, subject.cases(), c -> function.apply(Solves.draw(c, subject.draw(c), solvers)));
    }
}
