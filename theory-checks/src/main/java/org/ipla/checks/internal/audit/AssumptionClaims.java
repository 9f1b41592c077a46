package org.ipla.checks.internal.audit;

import static org.ipla.checks.internal.engine.EarlyOutcome.assume;
import static org.ipla.checks.internal.engine.Outcome.atMost;

import java.util.List;
import java.util.function.Supplier;
import org.ipla.checks.Case;
import org.ipla.checks.internal.engine.Description;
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

/** The inequalities of assumption (V), as attacks on declared constants. With a constant of 1 they also estimate it. */
public record AssumptionClaims(Subject subject) {
    static final String SOURCE = "Assumption (V)";
    private static final int CASES = 300;

    /** Returns the claims that a kind of potential meets (V) with its declared constants. */
    public List<SearchCheck> onDeclaredConstants() {
        return List.of(
                new DerivativeClaims(subject).gradient(),
                new HessianClaim(subject).claim(),
                new ShapeClaims(subject).convexity(subject.cases(), List::of),
                tails(List::of),
                growth(),
                lipschitz());
    }

    Description tailsDescription() {
        return description("tails", SOURCE, "D(x, y) ≥ (λ/2)|x − y|² for all x, whenever |y − x*| > R");
    }

    Description growthDescription() {
        return description("growth", SOURCE, "D(x, y) ≤ C_V (1 + |x|^(q−1) + |y|^(q−1))|x − y|²");
    }

    Description lipschitzDescription() {
        return description(
                "gradient-growth", SOURCE, "|∇V(x) − ∇V(y)| ≤ L(1 + |x|^(q−1) + |y|^(q−1))|x − y|, the L of K(τ)");
    }

    /** Beside generated pairs it tries the flattest ones that a scan has found. */
    SearchCheck tails(Supplier<List<Witness>> flattest) {
        return new SearchCheck(tailsDescription(), CASES, c -> {
            TestPotential v = subject.draw(c);
            Tails tails = v.constants().tails().orElseThrow();
            List<Witness> witnesses = flattest.get();
            if (witnesses.isEmpty() || c.flag("generated")) {
                return tails(c, v, tails);
            }
            Witness witness = witnesses.get(c.integer("sphere", 1, witnesses.size()) - 1);
            c.hide("generated", "sphere");
            double[] y = c.note("y", witness.y());
            double[] x = c.note("x", witness.x());
            return tails(v, tails, new Pair(x, y, Vectors.distance(x, y)));
        });
    }

    static Sides tails(Case c, TestPotential v, Tails tails) {
        double[] y = v.anywhere(c, "y");
        // Just outside the ball is where the condition is sharp.
        if (tails.radius() > 0 && c.flag("y is on the ball's edge")) {
            double stretch = tails.radius() * (1 + 1e-9) / v.fromMinimiser(y);
            y = c.note("y", Vectors.along(v.minimiser(), stretch, Vectors.minus(y, v.minimiser())));
        }
        return tails(v, tails, Pair.draw(c, v, y));
    }

    private static Sides tails(TestPotential v, Tails tails, Pair pair) {
        assume(tails.radius() == 0 || v.fromMinimiser(pair.y()) > tails.radius(), "|y − x*| > R");
        Rounded gap = v.bregman(pair.x(), pair.y());
        double halfSquare = pair.distance() * pair.distance() / 2;
        return atMost(tails.lambda() * halfSquare, gap.value(), gap.error())
                .because(
                        "lambda = " + Numbers.rounded(tails.lambda(), 6) + " is overstated: these points allow at most "
                                + Numbers.rounded(gap.value() / halfSquare, 6) + ".");
    }

    SearchCheck growth() {
        return new SearchCheck(growthDescription(), CASES, c -> {
            TestPotential v = subject.draw(c);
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
        return new SearchCheck(lipschitzDescription(), CASES, c -> {
            TestPotential v = subject.draw(c);
            Growth growth = v.constants().growth().orElseThrow();
            return lipschitz(c, v, growth.q(), growth.lipschitz()).because("L or q is understated.");
        });
    }

    static Sides lipschitz(Case c, TestPotential v, double q, double lipschitz) {
        Pair pair = Pair.steep(c, v);
        double[] atX = v.gradient(pair.x());
        double[] atY = v.gradient(pair.y());
        return atMost(
                Vectors.distance(atX, atY),
                lipschitz * pair.weighted(v, q),
                v.gradientNoise(pair.x(), atX) + v.gradientNoise(pair.y(), atY));
    }

    private Description description(String name, String source, String statement) {
        return new Description(Headings.ASSUMPTION, name, subject.name(), source, statement);
    }
}
