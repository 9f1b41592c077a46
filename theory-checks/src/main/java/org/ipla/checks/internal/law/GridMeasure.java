package org.ipla.checks.internal.law;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.ipla.checks.internal.law.Figure.CentredMoment;
import org.ipla.prox.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The law of an increasing map of a {@link Density}'s coordinate; a constant map gives a point, or a sphere. An increasing
 * map carries quantiles along, and in one coordinate W₂ is the distance between quantile functions.
 */
public final class GridMeasure implements Measure {
    // Nearer to 1, a distribution function is all rounding; the mass out there is too small to count.
    private static final double LAST_RESOLVED_RANK = 1 - 1e-13;
    private static final double FINEST_PANEL = 1e-12;
    static final DoubleUnaryOperator IDENTITY = DoubleUnaryOperator.identity();

    /** Whether its density is tracked. Of a chain's laws, only that of a start at a point has none. */
    final boolean hasDensity;

    final Density base;
    private final Reduction potential;
    private final DoubleUnaryOperator map;
    private final double logStretch;
    // The images of the nodes, which may each cost a prox.
    private final double[] images;
    private final Map<Integer, GridMeasure> graded = new HashMap<>();
    private @Nullable DensityRatio ratio;
    private @Nullable DensityRatio closeRatio;

    private GridMeasure(
            Reduction potential, Density base, DoubleUnaryOperator map, boolean hasDensity, double logStretch) {
        this.potential = potential;
        this.base = base;
        this.map = map;
        this.hasDensity = hasDensity;
        this.logStretch = logStretch;
        images = Vectors.of(base.size(), i -> map.applyAsDouble(base.node(i)));
    }

    GridMeasure(Reduction potential, Density base) {
        this(potential, base, IDENTITY);
    }

    /** The law of the draw that a hidden state gives, by an increasing map that is smooth on each panel. */
    GridMeasure(Reduction potential, Density state, DoubleUnaryOperator draw) {
        this(potential, state, draw, true, draw == IDENTITY ? 0 : Double.NEGATIVE_INFINITY);
    }

    /** Returns the image under an increasing map. */
    GridMeasure mapped(DoubleUnaryOperator next) {
        return new GridMeasure(potential, base, map.andThen(next), false, Double.NEGATIVE_INFINITY);
    }

    /** Returns the image under t ↦ spread·t + shift. */
    GridMeasure stretched(double spread, double shift) {
        double logVolume = logStretch + potential.geometry.dimension() * Math.log(spread);
        return new GridMeasure(potential, base, map.andThen(t -> spread * t + shift), false, logVolume);
    }

    double expectation(DoubleUnaryOperator function) {
        return base.overNodes(i -> function.applyAsDouble(images[i]));
    }

    /** Returns the point with this mass below it, or above it. */
    double quantile(double rank, boolean fromTop) {
        return map.applyAsDouble(fromTop ? base.upperQuantile(rank) : base.quantile(rank));
    }

    @Override
    public double moment(double m) {
        return base.overNodes(i -> power(images[i], m));
    }

    /** As {@link #moment(double)}, but as accurate for a fractional order, whose power is not smooth at x*. */
    double moment(CentredMoment moment) {
        double order = moment.order();
        double rate = moment.rate();
        double finest = order == Math.rint(order) ? 1 / Math.sqrt(rate) : FINEST_PANEL * Math.sqrt(moment(2));
        // A transform asks for hundreds of rates, which share a few grids.
        GridMeasure law = !hasDensity || finest == Double.POSITIVE_INFINITY
                ? this
                : graded.computeIfAbsent(
                        Math.getExponent(finest) & -4,
                        n -> new GridMeasure(potential, base.graded(Math.scalb(1.0, n)), map));
        return law.expectation(t -> rate * t * t > 750 ? 0 : power(t, order) * Math.exp(-rate * t * t));
    }

    /** Returns how much of a moment comes from the far tails, where the grid is about to end. */
    double fringeMoment(double m) {
        return base.overNodes(i -> base.isFringe(i) ? power(images[i], m) : 0);
    }

    /** Returns |t|^m. The usual orders need no logarithm. */
    static double power(double t, double m) {
        double square = t * t;
        return m == 2
                ? square
                : m == 4 ? square * square : m == 6 ? square * square * square : Math.pow(Math.abs(t), m);
    }

    @Override
    public double energy() {
        return expectation(potential::value);
    }

    @Override
    public double entropy() {
        Geometry geometry = potential.geometry;
        return base.overNodes(i -> Math.log(base.mass(i) / base.weight(i)) - geometry.logVolume(base.node(i)))
                - logStretch;
    }

    @Override
    public double kl() {
        return hasDensity ? ratio().kl().value() : entropy() + energy() + potential.logNormaliser();
    }

    /** A narrow law's nodes are rounded on the scale of its place. A map's slope is a short difference, which magnifies that. */
    double roundingInNodes() {
        double upper = base.quantile(0.75);
        return (map == IDENTITY ? 32 : 2048) * Math.ulp(upper) / (upper - base.quantile(0.25));
    }

    DensityRatio ratio() {
        if (ratio == null) {
            ratio = new DensityRatio(base, map, map != IDENTITY, images, potential);
        }
        return ratio;
    }

    /** A chain's panels end only where its step and KL need it. Fisher and Rényi feel more of V, so they are split further. */
    DensityRatio closeRatio() {
        if (closeRatio == null) {
            Density fine = map == IDENTITY ? base.split(Breakpoints.ofValue(potential), potential.geometry) : base;
            closeRatio = (fine == base ? this : new GridMeasure(potential, fine)).ratio();
        }
        return closeRatio;
    }

    /** As {@link #w2Squared}, for laws ρ_k and the target; slower, but also right for several wells or long tails. */
    double accurateW2Squared(GridMeasure other) {
        return base == other.base ? w2Squared(other) : Transport.squaredDistance(this, other);
    }

    @Override
    public double w2Squared(Measure other) {
        GridMeasure that = (GridMeasure) other;
        return base.overNodes(i -> {
            double rank = that.base == base ? 0 : base.level(i);
            double partner = that.base == base ? that.images[i] : that.quantile(rank, false);
            return rank > LAST_RESOLVED_RANK ? 0 : power(images[i] - partner, 2);
        });
    }
}
