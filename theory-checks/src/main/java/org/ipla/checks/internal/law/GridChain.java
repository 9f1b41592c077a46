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
    // The subdivisions pass over up to 16 roundings, once in the drift and once in the target.
    private static final double ROUNDING_MARGIN = 32;
    // Refining further costs up to 3.4 times as much a level, so it stops once a level takes a tenth of a second or so.
    private static final double CHEAP_WORK = 1.5e8;
    private static final int MAX_CUTS = 2000;
    private static final double FAR = 1e9;
    private static final long SHORTEST_RELAXATION = 4;
    private static final double MAX_START_SUBDIVISION = 16;

    private final Reduction potential;
    private final Dynamics dynamics;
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

    /** The start is a value of the coordinate. Each level makes the panels narrower by a factor of 1.5. */
    public GridChain(Reduction potential, Dynamics dynamics, double start, int level) {
        this(new Drift(potential, dynamics), GridStart.at(start), level);
    }

    GridChain(Drift drift, GridStart start, int level, double... cuts) {
        potential = drift.potential;
        dynamics = drift.dynamics;
        if (potential.geometry.isRadial() && dynamics.error() == ProxError.CONSTANT) {
            throw new NoExactLawException(
                    "a constant error breaks the symmetry of a radial potential; try an outward one");
        }
        this.drift = drift;
        this.start = start;
        this.level = potential.work.isRough ? level - 1 : level;
        // A draw's slope can be singular between two cuts, which only narrower panels there would reveal.
        this.cuts = dynamics.bendsNoise() ? Grid.divided(cuts, 4 * drift.noise, 1 << level) : cuts;
        transition = new Transition(drift, this.level, this.cuts);
        double time = dynamics.scheme().isFile() ? drift.noise * drift.noise / 2 : dynamics.tau();
        relaxation = (long) Math.min(1e18, SHORTEST_RELAXATION + potential.squaredScale() / time);
    }

    /** Returns the chain at each level, with panels that end wherever V or the drift is not smooth. */
    public static IntFunction<GridChain> withCuts(Reduction potential, Dynamics dynamics, double start) {
        Drift drift = new Drift(potential, dynamics);
        double[] cuts = Breakpoints.of(drift, GridStart.at(start));
        return level -> new GridChain(drift, GridStart.at(start), level, cuts);
    }

    @Override
    public GridMeasure target() {
        return new GridMeasure(potential, potential.target.density);
    }

    @Override
    public GridMeasure comparison(double spread, double shift) {
        return target().stretched(spread, potential.geometry.isRadial() ? 0 : shift);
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
        boolean settlesAtOnce = dynamics.map().isImplicit()
                && !dynamics.hidesState()
                && potential.isLogConcave()
                && relaxation == SHORTEST_RELAXATION;
        return shown(k < Double.POSITIVE_INFINITY || settlesAtOnce ? density((long) k, k) : limit().density());
    }

    private GridMeasure shown(Density state) {
        return new GridMeasure(potential, state, dynamics.showsProx() ? drift::draw : GridMeasure.IDENTITY);
    }

    /** Returns the figures of the law that {@link #at} gave for step k, or of a mean of those up to then. */
    GridFigures figures(GridMeasure law, double k) {
        boolean isLimit = Double.isInfinite(k) || hasSettledBy(k);
        double farthest = Math.max(Math.sqrt(law.moment(2)), isLimit ? 0 : start.size());
        double rounding = ROUNDING_MARGIN * potential.rounding(farthest) + (isLimit ? limitError() : 0);
        return new GridFigures(potential, law, isLimit, rounding, strayMass(k), order -> hasLightTails(order, k));
    }

    /** Returns the mean of the laws of steps i to j, for i from 1 up. */
    GridMeasure average(long i, long j) {
        transition.renewBudget();
        return shown(Density.mean(LongStream.rangeClosed(i, j)
                .mapToObj(k -> density(k, (double) j))
                .toList()));
    }

    /**
     * Tells whether ρ_k^q π^(1−q) keeps falling beyond the grid. At each distance, the secants of V and of the drift stand
     * for a Gaussian target and a linear chain, whose tails are known.
     */
    boolean hasLightTails(double q, double k) {
        Domain.Interval bulk = potential.target.bulk;
        for (double end : potential.geometry.isRadial() ? List.of(bulk.high()) : List.of(bulk.low(), bulk.high())) {
            for (double x = end; Math.abs(x) < FAR * Math.abs(end); x *= 2) {
                double slope = drift.scheme(x) / x;
                // A drift that overshoots feeds each tail from the other.
                double squared = Math.pow(slope >= 0 ? slope : Math.max(-slope, Math.abs(drift.scheme(-x) / x)), 2);
                double kept = Math.pow(squared, k);
                double variance = kept * start.deviation() * start.deviation()
                        + drift.noise * drift.noise * (squared == 1 ? k : (1 - kept) / (1 - squared));
                double rise = potential.value(k > 0 && dynamics.showsProx() ? drift.draw(x) : x);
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
        return draw -> law.base.cumulative(drift.stateOf(draw));
    }

    @Override
    public GridMeasure afterProx(double k) {
        return at(k).mapped(drift::scheme);
    }

    @Override
    public GridMeasure afterError(double k) {
        return at(k).mapped(drift::withError);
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
        double bound = trappedAt < Long.MAX_VALUE && k > trappedAt ? TRAPPED / relaxation * (k - trappedAt) : 0;
        return bound <= MAX_STRAY ? bound : 0;
    }

    double work() {
        return transition.work();
    }

    /** Returns whether the next level would cost too much, or might not fit a grid. */
    boolean isCostly() {
        return work() > CHEAP_WORK || cuts.length > MAX_CUTS;
    }

    /** Progress is told as a share of the way to the last step that is wanted. */
    private Density density(long k, double last) {
        if (visited.isEmpty()) {
            visited.put(1L, firstDensity());
        }
        if (strayMass((double) k) > 0) {
            return Objects.requireNonNull(visited.get(trappedAt));
        }
        Map.Entry<Long, Density> nearest = Objects.requireNonNull(visited.floorEntry(Math.min(k, settledAt)));
        Density current = nearest.getValue();
        long step = nearest.getKey();
        String task = "stepping on grid " + (level + 1);
        // On a log-concave target, a law has settled after some 30 relaxation times.
        double end = potential.isLogConcave() ? Math.min(last, 30.0 * relaxation) : last;
        while (step < Math.min(k, settledAt) && strayMass((double) k) == 0) {
            potential.work.reach(task, step / end);
            current = surviving(transition.apply(current), drift, ++step);
            if (step % relaxation == 0) {
                Density earlier = visited.get(step - relaxation);
                double moved = earlier == null ? 1 : current.distanceTo(earlier);
                if (moved < SETTLED && isLimit(current)) {
                    settledAt = step;
                } else if (moved < TRAPPED && hasNoLimit && potential.hasSeveralWells() && step < trappedAt) {
                    trappedAt = step;
                }
                visited.put(step, current);
            }
        }
        visited.put(step, current);
        return current;
    }

    private Density firstDensity() {
        if (dynamics.scheme() == Scheme.TRAPEZOID) {
            // Its first hidden state is the start plus noise.
            GridStart state = new GridStart(start.centre(), Math.hypot(start.deviation(), drift.noise));
            return state.on(transition.grid, potential.geometry);
        }
        Drift first = dynamics.hidesState() ? new Drift(potential, dynamics, false) : drift;
        Transition by = first == drift ? transition : new Transition(first, level, cuts);
        if (start.isPoint()) {
            return surviving(by.rowFrom(start.centre()), first, 1);
        }
        boolean isNarrow = start.deviation() < drift.noise;
        Density from = isNarrow ? startDensity(start.deviation()) : start.on(by.grid, potential.geometry);
        return surviving(by.apply(from), first, 1);
    }

    private Density startDensity(double length) {
        return start.on(Grid.resolving(length, level, cuts), potential.geometry);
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
        return new Density(transition.grid, row.firstPanel(), row.masses());
    }
}
