package org.ipla.checks.internal.certificate;

import static org.ipla.checks.internal.ball.Ball.ONE;
import static org.ipla.checks.internal.ball.Ball.ZERO;

import java.util.List;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.checks.internal.ball.Balls;

/**
 * The stationary Langevin diffusion over a time t, with what is known of it. Positions are measured from its own, Y0. The manual
 * derives each fact.
 *
 * @param position Y1
 * @param before its gradient, and then its other state, at time 0
 * @param after the same at time t
 * @param remainder the part of its noise that Z does not give, which has mean 0 given the past
 */
record Diffusion(Form position, List<Form> before, List<Form> after, Form remainder) {
    /** Y1 = Y0 − t(G0 + G1)/2 + √(2t) Z − (R1 − R0) − M. */
    static Diffusion overdamped(Problem problem, PotentialClass v, Ball t, Form z) {
        Form g0 = problem.vector("G0");
        Form g1 = problem.vector("G1");
        Form r0 = problem.vector("R0");
        Form r1 = problem.vector("R1");
        Form m = problem.vector("M");
        Ball g2 = PotentialClass.decimal(v.g2());
        Ball tH2 = t.times(PotentialClass.decimal(v.h2()));
        Ball square = t.times(t);
        Ball half = t.scaled(-1).negated();
        problem.atMost("E|G0|² ≤ G²", g0.squared(), g2);
        problem.atMost("E|G1 − G0|² ≤ 2tH²", g1.minus(g0).squared(), tH2.scaled(1));
        problem.atMost("E|M|² ≤ t³H²/6", m.squared(), square.times(tH2).over(Ball.of(6)));
        problem.atMost("E|M|² ≤ t²G²", m.squared(), square.times(g2));
        problem.atMost("E|R0|² ≤ t³H²/52", r0.squared(), square.times(tH2).over(Ball.of(52)));
        problem.atMost("E⟨R0, R0 − tG0/2⟩ ≤ 0", r0.dot(r0.plus(half, g0)), ZERO);
        Form y1 = z.times(t.scaled(1).sqrt())
                .plus(half, g0)
                .plus(half, g1)
                .minus(r1.minus(r0))
                .minus(m);
        return new Diffusion(y1, List.of(g0, r0), List.of(g1, r1), m);
    }

    /** dY = P dt and dP = −G dt − γP dt + √(2γ) dW. Ga and Gb are weighted means of G over the step. */
    static Diffusion kinetic(Problem problem, PotentialClass v, Ball t, Form z, Ball friction) {
        Form g0 = problem.vector("G0");
        Form g1 = problem.vector("G1");
        Form ga = problem.vector("Ga");
        Form gb = problem.vector("Gb");
        Form p0 = problem.vector("P0");
        Form other = problem.vector("Z′");
        Ball decay = Balls.exp(friction.times(t).negated());
        Ball phi1 = ONE.minus(decay).over(friction);
        Ball phi2 = t.minus(phi1).over(friction);
        Ball shared = friction.scaled(1).over(t).sqrt().times(phi1);
        Ball rest = ONE.minus(decay.times(decay)).minus(shared.times(shared)).sqrt();
        Form kick = z.times(shared).plus(rest, other);
        Form moved = z.times(friction.times(t).scaled(1).sqrt()).minus(kick);
        Form y1 = p0.times(phi1).plus(phi2.negated(), ga).plus(ONE.over(friction), moved);
        Form p1 = kick.plus(decay, p0).plus(phi1.negated(), gb);

        // The mean times under the weights of Ga and Gb.
        Ball ta = t.times(t).scaled(-1).minus(phi2).over(friction.times(phi2));
        Ball tb = phi2.over(phi1);
        Ball h2 = PotentialClass.decimal(v.h2());
        problem.atMost("E|G0|² ≤ G²", g0.squared(), PotentialClass.decimal(v.g2()));
        near(problem, "G1 − G0", g1.minus(g0), "t", t, h2);
        near(problem, "Ga − G0", ga.minus(g0), "t_a", ta, h2);
        near(problem, "Ga − G1", ga.minus(g1), "(t − t_a)", t.minus(ta), h2);
        near(problem, "Gb − G0", gb.minus(g0), "t_b", tb, h2);
        near(problem, "Gb − G1", gb.minus(g1), "(t − t_b)", t.minus(tb), h2);
        problem.equal("E|P0|² = d", p0.squared(), ONE);
        problem.uncorrelated(p0, List.of(g0));
        problem.equal("E|Z′|² = d", other.squared(), ONE);
        return new Diffusion(y1, List.of(g0, p0), List.of(g1, p1), other);
    }

    private static void near(Problem problem, String name, Form change, String time, Ball length, Ball h2) {
        Ball right = length.times(length).times(h2);
        problem.atMost("E|" + name + "|² ≤ " + time + "²H²", change.squared(), right);
    }
}
