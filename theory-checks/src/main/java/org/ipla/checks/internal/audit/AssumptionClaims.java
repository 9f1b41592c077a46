package org.ipla.checks.internal.audit;

import static org.ipla.checks.internal.engine.EarlyOutcome.assume;
import static org.ipla.checks.internal.engine.Outcome.atMost;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.ipla.checks.Case;
import org.ipla.checks.internal.engine.Description;
import org.ipla.checks.internal.engine.Outcome;
import org.ipla.checks.internal.engine.Outcome.Sides;
import org.ipla.checks.internal.engine.SearchCheck;
import org.ipla.checks.internal.family.Headings;
import org.ipla.checks.internal.testpotential.Pair;
import org.ipla.checks.internal.testpotential.Subject;
import org.ipla.checks.internal.testpotential.TestPotential;
import org.ipla.checks.internal.testpotential.TestPotential.Rounded;
import org.ipla.prox.Constants.Growth;
import org.ipla.prox.Constants.Tails;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Vectors;

/** The conditions of assumption (V). Its inequalities attack declared constants; with a constant of 1 they estimate it. */
public record AssumptionClaims(Subject subject) {
    private static final int CASES = 300;

    /** Returns the claims that a kind of potential meets (V) with its declared constants. */
    public List<SearchCheck> onDeclaredConstants() {
        ContractClaims contract = new ContractClaims(subject);
        SearchCheck convexity = convexity(subject.cases(), List::of);
        return List.of(contract.gradient(), contract.hessian(), convexity, tails(List::of), growth(), lipschitz());
    }

    SearchCheck convexity(int cases, Supplier<List<Pair>> flattest) {
        String statement = "V is convex, or has at least its declared curvature c: (∇V(b) − ∇V(a))·(b − a) ≥ c|b − a|²";
        SearchCheck claim =
                claim("convexity", statement, cases, (c, v) -> new ShapeCase(c, v).convexity(flattest.get()));
        // The checks of the prox trust this one, and would blame the solver for what it missed.
        return new SearchCheck(claim.description(), cases, cases / 10, claim.function());
    }

    SearchCheck smoothness(int cases) {
        String statement = "∇V is continuous, and locally Lipschitz as the growth condition requires";
        return claim("smoothness", statement, cases, (c, v) -> new ShapeCase(c, v).smoothness());
    }

    /** Beside generated pairs it tries the flattest ones that a scan has found. */
    SearchCheck tails(Supplier<List<Pair>> flattest) {
        return claim("tails", "D(x, y) ≥ (λ/2)|x − y|² for all x, whenever |y − x*| > R", CASES, (c, v) -> {
            Tails tails = v.constants().tails().orElseThrow();
            List<Pair> pairs = flattest.get();
            if (pairs.isEmpty() || c.flag("generated")) {
                return tails(c, v, tails);
            }
            Pair pair = pairs.get(c.integer("sphere", 1, pairs.size()) - 1);
            c.hide("generated", "sphere");
            c.note("y", pair.y());
            c.note("x", pair.x());
            return tails(v, tails, pair);
        });
    }

    static Sides tails(Case c, TestPotential v, Tails tails) {
        double[] y = v.anywhere(c, "y");
        // Just outside the ball is where the condition is sharp.
        if (tails.radius() > 0 && c.flag("y is on the ball's edge")) {
            double stretch = tails.radius() * (1 + 1e-9) / v.fromMinimiser(y);
            y = c.note("y", Vectors.along(v.minimiser(), stretch, Vectors.minus(y, v.minimiser())));
        }
        return tails(v, tails, new Pair(v.partner(c, "x", y), y));
    }

    private static Sides tails(TestPotential v, Tails tails, Pair pair) {
        assume(tails.radius() == 0 || v.fromMinimiser(pair.y()) > tails.radius(), "|y − x*| > R");
        Rounded gap = v.bregman(pair.x(), pair.y());
        double halfSquare = pair.distance() * pair.distance() / 2;
        return atMost(tails.lambda() * halfSquare, gap.value(), gap.error())
                .because("lambda = " + Numbers.rounded(tails.lambda(), 6) + " is overstated:"
                        + " these points allow at most " + Numbers.rounded(gap.value() / halfSquare, 6) + ".");
    }

    SearchCheck growth() {
        return claim("growth", "D(x, y) ≤ C_V (1 + |x|^(q−1) + |y|^(q−1))|x − y|²", CASES, (c, v) -> {
            Growth growth = v.constants().growth().orElseThrow();
            return growth(c, v, growth.q(), growth.cV()).because("C_V or q is understated.");
        });
    }

    static Sides growth(Case c, TestPotential v, double q, double cV) {
        Pair pair = Pair.steep(c, v);
        Rounded gap = v.bregman(pair.x(), pair.y());
        return atMost(gap.value(), cV * pair.weighted(v, q) * pair.distance(), gap.error());
    }

    SearchCheck lipschitz() {
        String statement = "|∇V(x) − ∇V(y)| ≤ L(1 + |x|^(q−1) + |y|^(q−1))|x − y|, the L of K(τ)";
        return claim("gradient-growth", statement, CASES, (c, v) -> {
            Growth growth = v.constants().growth().orElseThrow();
            return lipschitz(c, v, growth.q(), growth.lipschitz()).because("L or q is understated.");
        });
    }

    static Sides lipschitz(Case c, TestPotential v, double q, double lipschitz) {
        Pair pair = Pair.steep(c, v);
        double[] atX = v.gradient(pair.x());
        double[] atY = v.gradient(pair.y());
        double noise = v.gradientNoise(pair.x(), atX) + v.gradientNoise(pair.y(), atY);
        return atMost(Vectors.distance(atX, atY), lipschitz * pair.weighted(v, q), noise);
    }

    private SearchCheck claim(
            String name, String statement, int cases, BiFunction<Case, TestPotential, Outcome> judge) {
        Description description =
                new Description(Headings.ASSUMPTION, name, subject.name(), "Assumption (V)", statement);
        return new SearchCheck(description, cases, c -> judge.apply(c, subject.draw(c)));
    }
}
