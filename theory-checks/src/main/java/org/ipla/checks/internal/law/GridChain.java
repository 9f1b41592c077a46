package org.ipla.checks.internal.law;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import org.ipla.checks.internal.law.Transition.Row;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Vectors;
import org.ipla.sampler.ProxError;
import org.ipla.sampler.Scheme;
import org.jspecify.annotations.Nullable;

/**
 * A chain's law by propagating the density of its coordinate, at one level of resolution. In more than one dimension
 * the start is uniform on the sphere of the given radius.
 */
public final class GridChain implements ChainLaw {
    // A law that moves less than this in a relaxation time has reached its limit, to about the same accuracy.
    private static final double SETTLED = 1e-12;
    private static final double TRAPPED = 1e-14;
    private static final double MAX_ESCAPED = 1e-10;
    private static final double MAX_STRAY = 1e-6;
    private static final double FAR = 1e9;
    private static final long SHORTEST_RELAXATION = 4;
    private static final double MAX_START_SUBDIVISION = 16;

    private final Reduction potential;
    private final Drift drift;
    private final GridStart start;
    private final int level;
    private final double[] cuts;
    private final Transition transition;
    private final long relaxation;
    private final NavigableMap<Long, Density> visited = new TreeMap<>();
    private long settledAt = Long.MAX_VALUE;
    private StationaryDensity.@Nullable Limit limit;
    private boolean hasNoLimit;
    private long trappedAt = Long.MAX_VALUE;
    private double leakRate;

    /** The start is a value of the coordinate. Each level makes the panels narrower by a factor of 1.5. */
    public GridChain(Reduction potential, Dynamics dynamics, double start, int level) {
        this(potential, dynamics, GridStart.at(start), level, new double[0]);
    }

    GridChain(Reduction potential, Dynamics dynamics, GridStart start, int level, double[] cuts) {
        if (potential.geometry().isRadial() && dynamics.error() == ProxError.CONSTANT) {
            throw new NoExactLawException(
                    "a constant error breaks the symmetry of a radial potential; try an outward one");
        }
        this.potential = potential;
        this.start = start;
        this.level = level;
        this.cuts = cuts;
        drift = new Drift(potential, dynamics);
        transition = new Transition(drift, level, cuts);
        double time = dynamics.scheme().isFile() ? Math.pow(dynamics.noiseScale(), 2) / 2 : dynamics.tau();
        relaxation = (long) Math.min(1e18, SHORTEST_RELAXATION + potential.squaredScale() / time);
    }

    /** Returns the chain at each level, with panels that end wherever V or the drift is not smooth. */
    public static IntFunction<GridChain> withCuts(Reduction potential, Dynamics dynamics, double start) {
        GridStart point = GridStart.at(start);
        double[] cuts = Breakpoints.of(new Drift(potential, dynamics), point);
        return level -> new GridChain(potential, dynamics, point, level, cuts);
    }

    @Override
    public GridMeasure target() {
        return new GridMeasure(potential, potential.target().density());
    }

    @Override
    public GridMeasure comparison(double spread, double shift) {
        return target().stretched(spread, potential.geometry().isRadial() ? 0 : shift);
    }

    @Override
    public GridMeasure at(double k) {
        if (k == 0) {
            // Finer panels would resolve the target, but a start much wider than that has no use for it.
            double length = Math.max(Math.sqrt(potential.squaredScale()), start.deviation() / MAX_START_SUBDIVISION);
            return start.isPoint()
                    ? target().mapped(t -> start.centre())
                    : new GridMeasure(potential, startDensity(Math.min(start.deviation(), length)));
        }
        transition.renewBudget();
        // A large implicit step settles at once, on a law that may lie far from the target.
        boolean settlesAtOnce = drift.dynamics().map().isImplicit()
                && !drift.dynamics().hidesState()
                && potential.isLogConcave()
                && relaxation == SHORTEST_RELAXATION;
        Density state = k < Double.POSITIVE_INFINITY || settlesAtOnce ? density((long) k) : limit().density();
        return shown(state);
    }

    private GridMeasure shown(Density state) {
        return drift.dynamics().showsProx()
                ? GridMeasure.drawn(potential, state, drift::draw)
                : new GridMeasure(potential, state);
    }

    /** Returns the mean of the laws of steps i to j, for i from 1 up. */
    GridMeasure average(long i, long j) {
        transition.renewBudget();
        return shown(Density.mean(
                LongStream.rangeClosed(i, j).mapToObj(this::density).toList()));
    }

    /**
     * Tells whether ρ_k^q π^(1−q) keeps falling beyond the grid. At each distance, the secants of V and of the drift stand
     * for a Gaussian target and a linear chain, whose tails are known.
     */
    boolean hasLightTails(double q, double k) {
        Domain.Interval bulk = potential.target().bulk();
        for (double end : potential.geometry().isRadial() ? List.of(bulk.high()) : List.of(bulk.low(), bulk.high())) {
            for (double x = end; Math.abs(x) < FAR * Math.abs(end); x *= 2) {
                double slope = drift.scheme(x) / x;
                // A drift that overshoots feeds each tail from the other.
                double squared = Math.pow(slope >= 0 ? slope : Math.max(-slope, Math.abs(drift.scheme(-x) / x)), 2);
                double kept = Math.pow(squared, k);
                double variance = kept * start.deviation() * start.deviation()
                        + 2 * drift.dynamics().tau() * (squared == 1 ? k : (1 - kept) / (1 - squared));
                double rise = potential.value(k > 0 && drift.dynamics().showsProx() ? drift.draw(x) : x);
                if (!((q - 1) * rise * 2 * variance < q * x * x)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns the distribution function of the coordinate under ρ_k, for k ≥ 1, away from any atom. */
    public DoubleUnaryOperator cumulative(double k) {
        GridMeasure law = at(k);
        return draw -> law.cumulative(drift.stateOf(draw));
    }

    @Override
    public GridMeasure afterProx(double k) {
        return mapped(k, drift::scheme);
    }

    @Override
    public GridMeasure afterError(double k) {
        return mapped(k, drift::withError);
    }

    private GridMeasure mapped(double k, DoubleUnaryOperator map) {
        if (k == 0 && start.isPoint()) {
            double image = map.applyAsDouble(start.centre());
            return at(k).mapped(t -> image);
        }
        return at(k).mapped(map);
    }

    /** Returns whether a call of {@link #at} has shown that the law no longer moves by step k. */
    boolean hasSettledBy(double k) {
        return settledAt < Long.MAX_VALUE && k >= settledAt;
    }

    /** Returns the error in the stationary density that comes from slow mixing. */
    double limitError() {
        return limit == null ? 0 : limit.error();
    }

    /**
     * Returns how far ρ_k can be from the law that {@link #at} gave for it, in L¹. A law that is trapped in a well is not
     * followed further while this is small: a kernel never lengthens the distance between two successive laws.
     */
    double strayMass(double k) {
        double bound = leakRate > 0 && k > trappedAt ? leakRate * (k - trappedAt) : 0;
        return bound <= MAX_STRAY ? bound : 0;
    }

    double work() {
        return transition.work();
    }

    private Density density(long k) {
        if (visited.isEmpty()) {
            visited.put(1L, firstDensity());
        }
        if (strayMass((double) k) > 0) {
            return Objects.requireNonNull(visited.get(trappedAt));
        }
        Map.Entry<Long, Density> nearest = Objects.requireNonNull(visited.floorEntry(Math.min(k, settledAt)));
        Density current = nearest.getValue();
        long step = nearest.getKey();
        while (step < Math.min(k, settledAt) && strayMass((double) k) == 0) {
            current = surviving(transition.apply(current), drift, ++step);
            if (step % relaxation == 0) {
                Density earlier = visited.get(step - relaxation);
                double moved = earlier == null ? 1 : current.distanceTo(earlier);
                if (moved < SETTLED && isLimit(current)) {
                    settledAt = step;
                } else if (moved < TRAPPED && hasNoLimit && potential.hasSeveralWells() && step < trappedAt) {
                    trappedAt = step;
                    leakRate = TRAPPED / relaxation;
                }
                visited.put(step, current);
            }
        }
        visited.put(step, current);
        return current;
    }

    private Density firstDensity() {
        if (drift.dynamics().scheme() != Scheme.PGLA) {
            return drift.dynamics().hidesState() ? noisyStart() : surviving(firstStep(transition), drift, 1);
        }
        Drift first = new Drift(potential, drift.dynamics(), false);
        return surviving(firstStep(new Transition(first, level, cuts)), first, 1);
    }

    private Density noisyStart() {
        double deviation = Math.hypot(start.deviation(), drift.dynamics().noiseScale());
        return new GridStart(start.centre(), deviation).on(transition.grid(), potential.geometry());
    }

    private Row firstStep(Transition by) {
        if (start.isPoint()) {
            return by.rowFrom(start.centre());
        }
        return by.apply(
                start.deviation() < drift.dynamics().noiseScale()
                        ? startDensity(start.deviation())
                        : start.on(by.grid(), potential.geometry()));
    }

    private Density startDensity(double length) {
        return start.on(Grid.resolving(length, level, cuts), potential.geometry());
    }

    private StationaryDensity.Limit limit() {
        if (limit == null) {
            limit = StationaryDensity.of(drift, transition);
        }
        return limit;
    }

    /** Unless V is convex, a law that has stopped moving may be trapped in a well, or still be filling a tail. */
    private boolean isLimit(Density still) {
        if (potential.isLogConcave() || hasNoLimit) {
            return !hasNoLimit;
        }
        try {
            Density stationary = limit().density();
            double sixth = still.expectation(t -> Math.pow(t, 6)) / stationary.expectation(t -> Math.pow(t, 6));
            return Math.max(still.distanceTo(stationary), Math.abs(sixth - 1)) < 5 * SETTLED + limitError() / 2;
        } catch (NumericalException unknown) {
            hasNoLimit = true;
            return false;
        }
    }

    private Density surviving(Row row, Drift by, long step) {
        if (!(Vectors.sum(row.masses()) > 1 - MAX_ESCAPED)) {
            throw by.escape("it overshoots to infinity from step " + step + " on");
        }
        return new Density(transition.grid(), row.firstPanel(), row.masses());
    }
}
