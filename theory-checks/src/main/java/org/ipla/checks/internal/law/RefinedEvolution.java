package org.ipla.checks.internal.law;

import java.util.ArrayList;
import java.util.List;

/** Runs a {@link GridChain} on ever finer lattices, and takes the change between the last ones as the error. */
final class RefinedEvolution implements Evolution {
    private static final double GOAL = 1e-8;
    private static final int FINEST_LEVEL = 9;
    // Refining further costs up to 3.4 times as much a level, so it stops once a level takes a tenth of a second or so.
    private static final double CHEAP_WORK = 1.5e8;
    // What rounding, and stopping once the law has settled, leave in a density. Two lattices can share that error.
    private static final double DENSITY_ERROR = 1e-11;

    private final Reduction potential;
    private final Dynamics dynamics;
    private final double start;
    private final double minimiser;
    private final List<GridChain> levels = new ArrayList<>();

    /** On the line, the minimiser places the coordinate relative to the origin; it is 0 for a radius. */
    RefinedEvolution(Reduction potential, Dynamics dynamics, double start, double minimiser) {
        this.potential = potential;
        this.dynamics = dynamics;
        this.start = start;
        this.minimiser = minimiser;
    }

    @Override
    public Summary at(double k) {
        Summary older = figures(0, k);
        Summary old = older;
        for (int level = 1; ; level++) {
            Summary fine = figures(level, k);
            Summary checked = fine.checkedAgainst(old);
            if (checked.isAccurateTo(GOAL, fine)) {
                return checked;
            }
            if (level == FINEST_LEVEL || chain(level).work() > CHEAP_WORK) {
                // Convergence is slow and uneven, as at a kink, so one difference could be small by luck.
                return checked.checkedAgainst(older);
            }
            older = old;
            old = fine;
        }
    }

    @Override
    public double targetMoment(double m) {
        return chain(4).target().moment(m);
    }

    boolean hasSettledBy(double k) {
        chain(0).at(k);
        return chain(0).hasSettledBy(k);
    }

    private GridChain chain(int level) {
        while (levels.size() <= level) {
            levels.add(new GridChain(potential, dynamics, start, levels.size()));
        }
        return levels.get(level);
    }

    private Summary figures(int level, double k) {
        GridMeasure law = chain(level).at(k);
        double kl = law.kl();
        double w2Squared = law.w2Squared(chain(level).target());
        Summary plain = new Summary(
                quantity -> switch (quantity) {
                    case SECOND_MOMENT -> law.expectation(t -> Math.pow(minimiser + t, 2));
                    case FOURTH_MOMENT -> law.expectation(t -> Math.pow(minimiser + t, 4));
                    case SIXTH_MOMENT -> law.expectation(t -> Math.pow(minimiser + t, 6));
                    case KL -> kl;
                    case W2_SQUARED -> w2Squared;
                },
                quantity -> switch (quantity) {
                    // Both distances are squares, so an error in the density enters by their roots.
                    case KL -> DENSITY_ERROR * Math.sqrt(Math.abs(kl));
                    case W2_SQUARED -> DENSITY_ERROR * Math.sqrt(w2Squared * potential.variance());
                    default -> 0;
                });
        return new Summary(
                plain::value,
                q -> Double.isFinite(plain.value(q)) ? plain.error(q) + DENSITY_ERROR * plain.value(q) : 0);
    }
}
