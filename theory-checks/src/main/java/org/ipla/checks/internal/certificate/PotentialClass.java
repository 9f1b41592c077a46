package org.ipla.checks.internal.certificate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;

/**
 * The potentials that are m-strongly convex with an L-Lipschitz gradient, and whose targets have E|∇V|² ≤ g2·d and
 * E‖∇²V‖_F² ≤ h2·d. All but m may be infinite. Each number stands for its shortest decimal, which is what a user wrote.
 */
public record PotentialClass(double m, double lipschitz, double g2, double h2) {
    /** E|∇V|² is EΔV, so a finite L bounds both. */
    public PotentialClass {
        Require.positive("m", m);
        if (!(lipschitz >= m && g2 >= m && h2 >= m * m * (1 - 1e-15))) {
            throw new IllegalArgumentException(
                    "no potential is in this class: L must be at least m, G² at least md, and H² at least m²d");
        }
        g2 = Math.min(g2, lipschitz);
        h2 = Math.min(h2, squareUp(lipschitz));
    }

    private static double squareUp(double value) {
        MathContext up = new MathContext(15, RoundingMode.UP);
        return Double.isFinite(value)
                ? new BigDecimal(Numbers.exact(value)).pow(2).round(up).doubleValue()
                : value;
    }

    /** Returns whether the bounds on the moments say more than L does. */
    public boolean hasOwnMoments() {
        return g2 < lipschitz || h2 < squareUp(lipschitz);
    }

    public static Ball decimal(double value) {
        return Ball.of(new BigDecimal(Numbers.exact(value)));
    }

    /** Adds what ties two calls together (Nesterov 2004, Theorem 2.1.12). In {@code where}, %s names the first. */
    void relate(Problem problem, String where, SymbolicStep.Call one, SymbolicStep.Call other) {
        Form points = one.point().minus(other.point());
        Form gradients = one.gradient().minus(other.gradient());
        Form convex = points.times(decimal(m)).minus(gradients);
        boolean isSmooth = Double.isFinite(lipschitz);
        Form smooth = isSmooth ? points.plus(Ball.ONE.over(decimal(lipschitz)).negated(), gradients) : points;
        String text = isSmooth ? "⟨mΔy − Δg, Δy − Δg/L⟩ ≤ 0 " : "⟨mΔy − Δg, Δy⟩ ≤ 0 ";
        problem.atMost(text + where.replace("%s", problem.name(one.gradient())), convex.dot(smooth), Ball.ZERO);
    }
}
