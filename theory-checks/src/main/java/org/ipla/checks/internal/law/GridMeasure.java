package org.ipla.checks.internal.law;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ipla.checks.internal.law.Figure.CentredMoment;
import org.jspecify.annotations.Nullable;

/**
 * The law of an increasing map of a {@link Density}'s coordinate; a constant map gives a point, or a sphere. An increasing
 * map carries quantiles along, and in one coordinate W₂ is the distance between quantile functions.
 */
public final class GridMeasure implements Measure {
    // Below this, a mismatch between the target's mass on a grid and 1 is rounding,
    // and is left out of the divergence.
    private static final double ROUNDING_IN_MASS = 1e-10;

    // Nearer to 1, a distribution function is all rounding; the mass out there is too small to count.
    private static final double LAST_RESOLVED_RANK = 1 - 1e-13;

    private static final double FRINGE_MASS = 1e-19;

    private static final double FINEST_PANEL = 1e-12;

    private static final double MAX_LOG_RATIO = 100;

    // As a share of a panel, this leaves about 1e-13 each of truncation and rounding.
    private static final double DIFFERENCE_STEP = 1e-3;

    private final Reduction potential;
    private final Density base;
    private final @Nullable DoubleUnaryOperator map;
    private final double logStretch;
    private final Map<Integer, GridMeasure> graded = new HashMap<>();
    // The images of the nodes, kept where the map is a costly prox.
    private double @Nullable [] draws;

    private GridMeasure(Reduction potential, Density base, @Nullable DoubleUnaryOperator map, double logStretch) {
        this.potential = potential;
        this.base = base;
        this.map = map;
        this.logStretch = logStretch;
    }

    GridMeasure(Reduction potential, Density base) {
        this(potential, base, null, 0);
    }

    /** Returns the law of the draw that a hidden state gives, by an increasing map that is smooth on each panel. */
    static GridMeasure drawn(Reduction potential, Density state, DoubleUnaryOperator draw) {
        GridMeasure law = new GridMeasure(potential, state).mapped(draw);
        law.draws = IntStream.range(0, state.size())
                .mapToDouble(i -> draw.applyAsDouble(state.node(i)))
                .toArray();
        return law;
    }

    /** Returns the image under an increasing map. Its density is not tracked. */
    GridMeasure mapped(DoubleUnaryOperator next) {
        return new GridMeasure(potential, base, t -> next.applyAsDouble(image(t)), Double.NEGATIVE_INFINITY);
    }

    /** Returns the image under t ↦ spread·t + shift. */
    GridMeasure stretched(double spread, double shift) {
        double logVolume = logStretch + potential.geometry().dimension() * Math.log(spread);
        return new GridMeasure(potential, base, t -> spread * image(t) + shift, logVolume);
    }

    double expectation(DoubleUnaryOperator function) {
        double sum = 0;
        for (int i = 0; i < base.size(); i++) {
            sum += base.mass(i) == 0 ? 0 : base.mass(i) * function.applyAsDouble(node(i));
        }
        return sum;
    }

    /** Returns the distribution function of the coordinate, for a law ρ_k with k ≥ 1; of the hidden state, if there is one. */
    public double cumulative(double coordinate) {
        return base.cumulative(coordinate);
    }

    @Override
    public double moment(double m) {
        return expectation(t -> power(t, m));
    }

    /** As {@link #moment(double)}, but as accurate for a fractional order, whose power is not smooth at x*. */
    double moment(CentredMoment moment) {
        double order = moment.order();
        double rate = moment.rate();
        double finest = order == Math.rint(order) ? 1 / Math.sqrt(rate) : FINEST_PANEL * Math.sqrt(moment(2));
        // A transform asks for hundreds of rates, which share a few grids.
        GridMeasure law = isPoint() || finest == Double.POSITIVE_INFINITY
                ? this
                : graded.computeIfAbsent(Math.getExponent(finest) & -4, power -> gradedTo(Math.scalb(1.0, power)));
        return law.expectation(t -> rate * t * t > 750 ? 0 : power(t, order) * Math.exp(-rate * t * t));
    }

    private GridMeasure gradedTo(double finest) {
        Density fine = base.graded(finest);
        return map == null ? new GridMeasure(potential, fine) : drawn(potential, fine, map);
    }

    /** Returns how much of a moment comes from the far tails, where the grid is about to end. */
    double fringeMoment(double m) {
        return base.overNodes(i -> base.mass(i) < FRINGE_MASS ? power(node(i), m) : 0);
    }

    /** Returns |t|^m. The usual orders need no logarithm. */
    static double power(double t, double m) {
        double square = t * t;
        return m == 0
                ? 1
                : m == 2
                        ? square
                        : m == 4 ? square * square : m == 6 ? square * square * square : Math.pow(Math.abs(t), m);
    }

    @Override
    public double energy() {
        return expectation(potential::value);
    }

    @Override
    public double entropy() {
        double sum = 0;
        for (int i = 0; i < base.size(); i++) {
            double mass = base.mass(i);
            sum += mass == 0
                    ? 0
                    : mass
                            * (Math.log(mass / base.weight(i))
                                    - potential.geometry().logVolume(base.node(i)));
        }
        return sum - logStretch;
    }

    @Override
    public double kl() {
        return map == null || draws != null ? divergence().value() : entropy() + energy() + potential.logNormaliser();
    }

    /**
     * The divergence of a law with no map, or of a draw with no atom.
     *
     * @param fringe how much of it comes from the far tails, where the grid is about to end
     * @param cancels whether it is a plain sum, in which rounding in V counts in the first order
     */
    record Divergence(double value, double fringe, boolean cancels) {}

    Divergence divergence() {
        // Σ π (r log r − r + 1) with r = ρ/π: each term is of second order, so nothing cancels when ρ is near π.
        // Beyond the law's panels r = 0, so the sum there is the target's mass.
        double sum = potential.target().density().massOutside(base, this::image);
        double targetMass = sum;
        double fringe = 0;
        double plain = 0;
        for (int i = 0; i < base.size(); i++) {
            double logTarget = potential.target().logDensity(node(i)) + Math.log(weight(i));
            double mass = base.mass(i);
            if (draws != null && !Double.isFinite(logTarget) && mass < ROUNDING_IN_MASS) {
                // Rounding hides the slope of a prox that is nearly flat.
                fringe += mass * MAX_LOG_RATIO;
                continue;
            }
            double target = Math.exp(logTarget);
            double logRatio = mass == 0 ? 0 : Math.log(mass) - logTarget;
            targetMass += target;
            fringe += mass < FRINGE_MASS ? mass * Math.abs(logRatio) : 0;
            plain += mass * logRatio;
            sum += mass != 0 && Math.abs(logRatio) < 0.05
                    ? mass * GaussianMeasure.ratioDivergence(Math.expm1(-logRatio), Math.exp(-logRatio))
                    : mass * logRatio - mass + target;
        }
        boolean resolvesTarget = Math.abs(1 - targetMass) < ROUNDING_IN_MASS;
        return new Divergence(resolvesTarget ? sum : plain, fringe, !resolvesTarget);
    }

    DensityRatio ratio() {
        double[] lengths =
                IntStream.range(0, base.size()).mapToDouble(this::weight).toArray();
        // Rounding can give a flat prox a negative slope.
        double[] logTargets = IntStream.range(0, base.size())
                .mapToDouble(i -> potential.target().logDensity(node(i)) + Math.log(Math.max(0, lengths[i])))
                .toArray();
        return new DensityRatio(base, this::image, potential.target().density(), lengths, logTargets);
    }

    /** Tells whether it is the start at a point, or on a sphere. */
    boolean isPoint() {
        return map != null && draws == null;
    }

    boolean isDrawn() {
        return draws != null;
    }

    /** As {@link #w2Squared}, and as accurate as {@link #w2SquaredToTarget}. */
    double w2SquaredTo(GridMeasure other) {
        return Transport.squaredDistance(base, this::image, other.base, other::image);
    }

    /** As {@link #w2Squared} to the target, for a law ρ_k; slower, but also right for several wells or long tails. */
    double w2SquaredToTarget() {
        Density target = potential.target().density();
        return base == target
                ? base.expectation(t -> Math.pow(image(t) - t, 2))
                : Transport.squaredDistance(base, this::image, target, t -> t);
    }

    @Override
    public double w2Squared(Measure other) {
        GridMeasure that = (GridMeasure) other;
        double sum = 0;
        for (int i = 0; i < base.size(); i++) {
            double rank = that.base == base ? 0 : base.level(i);
            if (rank > LAST_RESOLVED_RANK) {
                break;
            }
            double partner = that.base == base ? base.node(i) : that.base.quantile(rank);
            double gap = image(base.node(i)) - that.image(partner);
            sum += base.mass(i) * gap * gap;
        }
        return sum;
    }

    private double node(int i) {
        return draws == null ? image(base.node(i)) : draws[i];
    }

    /** Returns the length that the image of node i stands for. */
    private double weight(int i) {
        if (draws == null) {
            return base.weight(i);
        }
        // A central difference of fourth order. It stays within the panel, on which the map is smooth.
        double t = base.node(i);
        double h = DIFFERENCE_STEP * base.weight(i) / Grid.share(i % Grid.NODES);
        return base.weight(i) * (8 * (image(t + h) - image(t - h)) - (image(t + 2 * h) - image(t - 2 * h))) / (12 * h);
    }

    private double image(double coordinate) {
        return map == null ? coordinate : map.applyAsDouble(coordinate);
    }
}
