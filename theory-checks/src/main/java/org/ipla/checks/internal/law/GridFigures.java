package org.ipla.checks.internal.law;

import java.util.function.DoublePredicate;
import org.ipla.checks.internal.law.Figure.CentredMoment;
import org.ipla.checks.internal.law.Summary.Quantity;
import org.jspecify.annotations.Nullable;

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
    // A figure that owes more than this to the end of the grid may owe anything to what lies beyond.
    private static final double MAX_FRINGE_SHARE = 1e-4;
    // Differentiating a panel's polynomial multiplies a squared error by about this.
    private static final double DERIVATIVE_GAIN = 100;

    private final Reduction potential;
    private final GridMeasure law;
    private final boolean isLimit;
    private final double rounding;
    private final double stray;
    private final boolean hasFiniteKl;
    // Tells whether the tails beyond the grid add nothing to a Rényi divergence of some order above 1.
    private final DoublePredicate hasLightTails;
    private final Summary plain = new Summary(this::value, figure -> 0);
    private GridMeasure.@Nullable Divergence divergence;

    private GridFigures(
            Reduction potential,
            GridMeasure law,
            boolean isLimit,
            double rounding,
            double stray,
            boolean hasFiniteKl,
            DoublePredicate hasLightTails) {
        this.potential = potential;
        this.law = law;
        this.isLimit = isLimit;
        this.rounding = rounding;
        this.stray = stray;
        this.hasFiniteKl = hasFiniteKl;
        this.hasLightTails = hasLightTails;
    }

    static Summary of(Reduction potential, GridChain chain, GridStart start, double k, boolean hasFiniteKl) {
        return of(potential, chain, start, chain.at(k), k, hasFiniteKl).summary();
    }

    /** Returns the figures of a density that is known up to this relative error. */
    static Summary of(Reduction potential, Density density, double rounding, DoublePredicate hasLightTails) {
        return new GridFigures(potential, new GridMeasure(potential, density), false, rounding, 0, true, hasLightTails)
                .summary();
    }

    /** The law is the chain's at step k, or a mean of those up to then. */
    static GridFigures of(
            Reduction potential, GridChain chain, GridStart start, GridMeasure law, double k, boolean hasFiniteKl) {
        boolean isLimit = Double.isInfinite(k) || chain.hasSettledBy(k);
        double reach = Math.sqrt(law.moment(2));
        double farthest = isLimit ? reach : Math.max(reach, Math.abs(start.centre()) + start.deviation());
        // The nodes of a narrow start are rounded on the scale of its mean.
        double inStart = k == 0 && !start.isPoint() ? Math.ulp(start.centre()) / start.deviation() : 0;
        return new GridFigures(
                potential,
                law,
                isLimit,
                ROUNDING_MARGIN * (potential.rounding(farthest) + inStart) + (isLimit ? chain.limitError() : 0),
                chain.strayMass(k),
                k == 0 ? !start.isPoint() && !potential.domain().hasWall() : hasFiniteKl,
                order -> chain.hasLightTails(order, k));
    }

    Summary summary() {
        return new Summary(plain::value, this::error)
                .with(Figure.OfRatio.class::isInstance, (figure, all) -> ofRatio(figure));
    }

    /** Returns a summary whose W₂² is that from another law of the same chain. */
    Summary from(GridFigures other) {
        double squared = law.w2SquaredTo(other.law);
        return new Summary(figure -> squared, figure -> transportError(squared) + other.transportError(squared));
    }

    private Bounds ofRatio(Figure figure) {
        boolean isTv = figure == Figure.Divergence.TV;
        double order = figure instanceof Figure.Renyi renyi ? renyi.order() : 1;
        if (law.isPoint() || (!hasFiniteKl && !isTv && order >= 1)) {
            return Bounds.around(isTv ? 1 : Double.POSITIVE_INFINITY, 0);
        }
        if (isTv) {
            Bounds tv = Bounds.around(law.ratio().totalVariation(), DENSITY_ERROR + rounding + stray);
            return new Bounds(Math.min(1, tv.low()), Math.min(1, tv.high()));
        }
        GridMeasure.Divergence found = order == 1
                ? law.ratio().fisher(law.isDrawn())
                : law.ratio().renyi(order, !divergence().cancels());
        if (!isInReach(found) || (order > 1 && !hasLightTails.test(order))) {
            return new Bounds(0, Double.POSITIVE_INFINITY);
        }
        // In these units each is a square like KL.
        double unit = order == 1 ? DERIVATIVE_GAIN / potential.squaredScale() : order + 1 / Math.abs(order - 1);
        return Bounds.around(found.value(), unit * divergenceError(found, unit));
    }

    private double value(Figure figure) {
        if (figure instanceof CentredMoment moment) {
            return law.moment(moment);
        }
        return switch ((Quantity) figure) {
            case SECOND_MOMENT -> moment(2);
            case FOURTH_MOMENT -> moment(4);
            case SIXTH_MOMENT -> moment(6);
            case KL ->
                !hasFiniteKl
                        ? Double.POSITIVE_INFINITY
                        : isInReach(divergence()) ? divergence().value() : 0;
            case W2_SQUARED -> potential.target().hasMoment(2) ? law.w2SquaredToTarget() : Double.POSITIVE_INFINITY;
        };
    }

    private double error(Figure figure) {
        double value = plain.value(figure);
        if (figure instanceof CentredMoment moment) {
            return centredError(moment, value);
        }
        if (!Double.isFinite(value)) {
            return 0;
        }
        return switch ((Quantity) figure) {
            case SECOND_MOMENT -> momentError(2, potential.origin(), value);
            case FOURTH_MOMENT -> momentError(4, potential.origin(), value);
            case SIXTH_MOMENT -> momentError(6, potential.origin(), value);
            case KL -> isInReach(divergence()) ? divergenceError(divergence(), 1) : Double.POSITIVE_INFINITY;
            case W2_SQUARED -> transportError(value);
        };
    }

    private GridMeasure.Divergence divergence() {
        if (divergence == null) {
            divergence = law.divergence();
        }
        return divergence;
    }

    private static boolean isInReach(GridMeasure.Divergence found) {
        return Double.isFinite(found.value())
                && found.fringe() <= MAX_FRINGE_SHARE * Math.abs(found.value()) + DENSITY_ERROR;
    }

    private double divergenceError(GridMeasure.Divergence found, double unit) {
        double size = Math.abs(found.value()) / unit;
        double error = DENSITY_ERROR + rounding;
        // KL is a square, so an error in the density enters by its root.
        return error * (Math.sqrt(size) + size + error)
                + 10 * found.fringe() / unit
                + (found.cancels() ? rounding : 0)
                + stray * (size + MAX_LOG_RATIO);
    }

    private double centredError(CentredMoment moment, double value) {
        double m = moment.order();
        if (moment.rate() > 0) {
            // The integrand is below (m/2e·rate)^(m/2), which bounds what misplaced mass can do.
            double size =
                    Math.min(plain.value(new CentredMoment(m)), Math.pow(m / (2 * Math.E * moment.rate()), m / 2));
            return (DENSITY_ERROR + (1 + m) * rounding + stray) * size;
        }
        double fringe = law.fringeMoment(m);
        boolean inReach = Double.isFinite(value)
                && fringe <= MAX_FRINGE_SHARE * value
                && (!isLimit || potential.target().hasMoment(m));
        return inReach ? momentError(m, 0, value) + 10 * fringe : Double.POSITIVE_INFINITY;
    }

    private double moment(int m) {
        return law.expectation(t -> Math.pow(potential.origin() + t, m));
    }

    /** Returns the error of E|t + offset|^m. */
    private double momentError(double m, double offset, double value) {
        double shift = rounding
                * (Math.pow(law.moment(Math.max(1, m)), 1 / Math.max(1, m)) + Math.sqrt(potential.squaredScale()));
        double error = DENSITY_ERROR * value + NormMoment.changeUnder(shift, m, value);
        error += stray * Math.pow(Math.abs(offset) + span(), m);
        if (isLimit && !potential.isLogConcave()) {
            // The limit has the target's long tail, of which the grid drops the end.
            Density target = potential.target().density();
            double low = target.quantile(FRINGE);
            double high = target.upperQuantile(FRINGE);
            error += 4 * target.expectation(t -> t < low || t > high ? Math.pow(Math.abs(offset + t), m) : 0);
        }
        return error;
    }

    /** Returns how far stray mass can have gone; 0 if there is none, since a long tail's span overflows any power. */
    private double span() {
        Domain.Interval bulk = potential.target().bulk();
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
                + potential.target().unseenSecondMoment();
    }
}
