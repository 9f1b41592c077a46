package org.ipla.checks.internal.law;

import org.ipla.checks.internal.law.Summary.Quantity;

/** The figures of a law on one grid, with the errors that a finer grid would share and so would not reveal. */
final class GridFigures {
    // What rounding, and stopping once the law has settled, leave in a density.
    private static final double DENSITY_ERROR = 1e-11;
    // The subdivisions pass over up to 16 roundings, once in the drift and once in the target.
    private static final double ROUNDING_MARGIN = 32;
    // A grid drops what lies beyond ranks somewhat below this.
    private static final double FRINGE = 1e-18;
    // Bounds the change in KL for each unit of mass that strays to another well.
    private static final double MAX_LOG_RATIO = 100;

    private final Reduction potential;
    private final GridMeasure law;
    private final boolean isLimit;
    private final double rounding;
    private final double stray;
    private final double kl;
    private final double klError;
    private final double w2Squared;

    private GridFigures(Reduction potential, GridChain chain, double start, double k) {
        this.potential = potential;
        law = chain.at(k);
        stray = chain.strayMass(k);
        isLimit = Double.isInfinite(k) || chain.hasSettledBy(k);
        double reach = Math.sqrt(law.moment(2));
        rounding = ROUNDING_MARGIN * potential.rounding(isLimit ? reach : Math.max(reach, Math.abs(start)))
                + (isLimit ? chain.limitError() : 0);
        double error = DENSITY_ERROR + rounding;
        if (k == 0 || potential.domain().hasWall()) {
            // The noise carries some mass past any wall.
            kl = Double.POSITIVE_INFINITY;
            klError = 0;
        } else {
            GridMeasure.Divergence divergence = law.divergence();
            boolean inReach = Double.isFinite(divergence.value())
                    && divergence.fringe() <= 1e-4 * Math.abs(divergence.value()) + DENSITY_ERROR;
            kl = inReach ? divergence.value() : 0;
            // KL is a square, so an error in the density enters by its root.
            klError = inReach
                    ? error * (Math.sqrt(Math.abs(kl)) + Math.abs(kl) + error)
                            + 10 * divergence.fringe()
                            + (divergence.cancels() ? rounding : 0)
                            + stray * (Math.abs(kl) + MAX_LOG_RATIO)
                    : Double.POSITIVE_INFINITY;
        }
        w2Squared = potential.target().hasMoment(2) ? law.w2SquaredToTarget() : Double.POSITIVE_INFINITY;
    }

    static Summary of(Reduction potential, GridChain chain, double start, double k) {
        GridFigures figures = new GridFigures(potential, chain, start, k);
        Summary plain = new Summary(figures::value, quantity -> 0);
        return new Summary(plain::value, q -> Double.isFinite(plain.value(q)) ? figures.error(q, plain.value(q)) : 0);
    }

    private double value(Quantity quantity) {
        return switch (quantity) {
            case SECOND_MOMENT -> moment(2);
            case FOURTH_MOMENT -> moment(4);
            case SIXTH_MOMENT -> moment(6);
            case KL -> kl;
            case W2_SQUARED -> w2Squared;
        };
    }

    private double error(Quantity quantity, double value) {
        return switch (quantity) {
            case SECOND_MOMENT -> momentError(2, value);
            case FOURTH_MOMENT -> momentError(4, value);
            case SIXTH_MOMENT -> momentError(6, value);
            case KL -> klError;
            case W2_SQUARED -> transportError();
        };
    }

    private double moment(int m) {
        return law.expectation(t -> Math.pow(potential.origin() + t, m));
    }

    private double momentError(int m, double value) {
        double length = Math.pow(law.moment(m), 1.0 / m) + Math.sqrt(potential.squaredScale());
        double error = DENSITY_ERROR * value + rounding * length * m * Math.pow(value, (m - 1.0) / m);
        error += stray * Math.pow(Math.abs(potential.origin()) + span(), m);
        if (isLimit && !potential.isLogConcave()) {
            // The limit has the target's long tail, of which the grid drops the end.
            Density target = potential.target().density();
            double low = target.quantile(FRINGE);
            double high = target.upperQuantile(FRINGE);
            error += 4 * target.expectation(t -> t < low || t > high ? Math.pow(potential.origin() + t, m) : 0);
        }
        return error;
    }

    /** Returns how far stray mass can have gone; 0 if there is none, since a long tail's span overflows any power. */
    private double span() {
        Domain.Interval bulk = potential.target().bulk();
        return stray == 0 ? 0 : Math.abs(bulk.low()) + Math.abs(bulk.high()) + Math.sqrt(law.moment(2));
    }

    private double transportError() {
        double error = DENSITY_ERROR + rounding;
        double shift = error * Math.sqrt(potential.variance());
        // Between two wells a misplaced mass travels the whole way, so it counts in the first order.
        return shift * (Math.sqrt(w2Squared) + shift)
                + (Transport.ERROR + error) * w2Squared
                + (potential.hasSeveralWells() ? 4 * error * potential.variance() : 0)
                + stray * span() * span()
                + potential.target().unseenSecondMoment();
    }
}
