package org.ipla.checks.internal.law;

import java.util.function.DoublePredicate;
import org.ipla.checks.internal.law.DensityRatio.Divergence;
import org.ipla.checks.internal.law.Figure.CentredMoment;
import org.ipla.checks.internal.law.Summary.Quantity;

/**
 * The figures of a law on one grid, with the errors that a finer grid would share and so would not reveal.
 *
 * @param rounding the relative error that rounding leaves in the density
 * @param stray the mass that may have gone to another well
 * @param hasLightTails tells whether the tails beyond the grid add nothing to a Rényi divergence of some order above 1
 */
record GridFigures(
        Reduction potential,
        GridMeasure law,
        boolean isLimit,
        double rounding,
        double stray,
        DoublePredicate hasLightTails) {
    // What rounding, and stopping once the law has settled, leave in a density.
    private static final double DENSITY_ERROR = 1e-11;
    // Where V is not smooth, a sum over the nodes for W₂² errs by up to a fifth of this share.
    private static final double ROUGH_TRANSPORT = 1e-5;
    // A grid drops what lies beyond ranks somewhat below this.
    private static final double FRINGE = 1e-18;
    // A figure that owes more than this to the end of the grid may owe anything to what lies beyond.
    private static final double MAX_FRINGE_SHARE = 1e-4;
    // Differentiating a panel's polynomial multiplies a squared error by about this.
    private static final double DERIVATIVE_GAIN = 100;

    Summary summary() {
        return new Summary((figure, all) -> {
            if (figure instanceof CentredMoment moment) {
                return centred(moment, all);
            }
            if (figure instanceof Figure.Rank rank) {
                return new Estimate(law.base.cumulative(rank.at()), DENSITY_ERROR + rounding + stray);
            }
            if (figure == Quantity.W2_SQUARED) {
                return potential.target.hasMoment(2)
                        ? transport(new GridMeasure(potential, potential.target.density))
                        : Estimate.INFINITE;
            }
            if (figure.isDistance()) {
                return ofRatio(figure);
            }
            double m = figure.order();
            double value = law.expectation(t -> GridMeasure.power(potential.origin + t, m));
            return Estimate.of(value, momentError(m, potential.origin, value));
        });
    }

    /** Returns a summary whose W₂² is that from another law of the same chain. */
    Summary from(GridFigures other) {
        Estimate squared = transport(other.law);
        return new Summary(figure -> squared.widened(other.transportError(squared.value())));
    }

    private Estimate transport(GridMeasure other) {
        if (potential.work.isRough && potential.isLogConcave()) {
            // This sum is several times quicker. It passes over the other law's bends, which two grids can miss alike.
            double sum = law.w2Squared(other);
            return Estimate.of(sum, transportError(sum) + ROUGH_TRANSPORT * sum + FRINGE * potential.variance());
        }
        double squared = law.accurateW2Squared(other);
        return Estimate.of(squared, transportError(squared));
    }

    private Estimate ofRatio(Figure figure) {
        boolean isTv = figure == Figure.Divergence.TV;
        if (!law.hasDensity) {
            return isTv ? new Estimate(1, 0) : Estimate.INFINITE;
        }
        double error = DENSITY_ERROR + rounding + law.roundingInNodes();
        if (isTv) {
            return new Estimate(law.ratio().totalVariation(), error + stray).atMost(1);
        }
        double q = figure.order();
        Divergence found = figure == Quantity.KL
                ? law.ratio().kl()
                : q == 1 ? law.closeRatio().fisher() : law.closeRatio().renyi(q);
        boolean inReach = Double.isFinite(found.value())
                && found.fringe() <= MAX_FRINGE_SHARE * Math.abs(found.value()) + DENSITY_ERROR;
        if (!inReach || (q > 1 && !hasLightTails.test(q))) {
            return Estimate.UNKNOWN;
        }
        double unit = unit(potential, figure);
        double size = Math.abs(found.value()) / unit;
        double moved = change(size, error) + stray * (size + DensityRatio.MAX_LOG_RATIO);
        return new Estimate(found.value(), unit * (moved + (found.cancels() ? rounding : 0)) + 10 * found.fringe());
    }

    /** Returns the figures of a law that has settled on this limit, as far as a grid can tell. */
    static Summary settledOn(Summary limit, Reduction potential) {
        return new Summary(figure -> {
            double unit = unit(potential, figure);
            double left = figure == Figure.Divergence.TV
                    ? DENSITY_ERROR
                    : figure.isDistance() ? unit * change(limit.value(figure) / unit, DENSITY_ERROR) : 0;
            return limit.of(figure).widened(Double.isFinite(left) ? left : 0);
        });
    }

    /** In these units a distance other than TV is a square like KL. */
    private static double unit(Reduction potential, Figure figure) {
        double q = figure.order();
        if (figure instanceof Quantity) {
            return figure == Quantity.KL ? 1 : potential.variance();
        }
        return q == 1 ? DERIVATIVE_GAIN / potential.squaredScale() : q + 1 / Math.abs(q - 1);
    }

    /** An error in the density enters a square by its root. */
    private static double change(double square, double error) {
        return error * (Math.sqrt(square) + square + error);
    }

    private Estimate centred(CentredMoment moment, Summary all) {
        double m = moment.order();
        double value = law.moment(moment);
        if (moment.rate() > 0) {
            // The integrand is below (m/2e·rate)^(m/2), which bounds what misplaced mass can do.
            double size = Math.min(all.value(new CentredMoment(m)), Math.pow(m / (2 * Math.E * moment.rate()), m / 2));
            return new Estimate(value, (DENSITY_ERROR + (1 + m) * rounding + stray) * size);
        }
        double fringe = law.fringeMoment(m);
        boolean inReach = Double.isFinite(value)
                && fringe <= MAX_FRINGE_SHARE * value
                && (!isLimit || potential.target.hasMoment(m));
        return new Estimate(value, inReach ? momentError(m, 0, value) + 10 * fringe : Double.POSITIVE_INFINITY);
    }

    /** Returns the error of E|t + offset|^m. */
    private double momentError(double m, double offset, double value) {
        double shift = rounding
                * (Math.pow(law.moment(Math.max(1, m)), 1 / Math.max(1, m)) + Math.sqrt(potential.squaredScale()));
        double error = DENSITY_ERROR * value + NormMoment.changeUnder(shift, m, value);
        error += stray * Math.pow(Math.abs(offset) + span(), m);
        if (isLimit && !potential.isLogConcave()) {
            // The limit has the target's long tail, of which the grid drops the end.
            Density target = potential.target.density;
            double low = target.quantile(FRINGE);
            double high = target.upperQuantile(FRINGE);
            error += 4 * target.expectation(t -> t < low || t > high ? Math.pow(Math.abs(offset + t), m) : 0);
        }
        return error;
    }

    /** Returns how far stray mass can have gone; 0 if there is none, since a long tail's span overflows any power. */
    private double span() {
        Domain.Interval bulk = potential.target.bulk;
        return stray == 0 ? 0 : Math.abs(bulk.low()) + Math.abs(bulk.high()) + Math.sqrt(law.moment(2));
    }

    private double transportError(double w2Squared) {
        double error = DENSITY_ERROR + rounding;
        double shift = error * Math.sqrt(potential.variance());
        // Between two wells a misplaced mass travels the whole way, so it counts in the first order.
        return shift * (Math.sqrt(w2Squared) + shift)
                + (Transport.ERROR + error) * w2Squared
                + (potential.hasSeveralWells() ? 4 * error * potential.variance() : 0)
                + stray * span() * span()
                + potential.target.unseenSecondMoment();
    }
}
