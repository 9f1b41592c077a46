package org.ipla.checks.internal.law;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/** Runs a {@link GridChain} on ever finer grids, and takes the change between the last ones as the error. */
final class RefinedEvolution {
    private static final double GOAL = 1e-8;
    private static final int FINEST_LEVEL = 9;
    private static final double FIGURES_WORK = 1e7;

    final Drift drift;
    private final GridStart start;
    private final double[] cuts;
    private final Map<Integer, GridChain> chains = new HashMap<>();

    RefinedEvolution(Reduction potential, Dynamics dynamics, GridStart start) {
        this.start = start;
        drift = new Drift(potential, dynamics);
        cuts = Breakpoints.of(drift, start);
    }

    /** Describes a point to which the prox sends a whole interval, if there is any where the chain goes. */
    Optional<String> atom() {
        return Atoms.describe(drift, cuts);
    }

    Summary at(double k) {
        return refined(chain -> chain.figures(chain.at(k), k).summary());
    }

    Summary between(double i, double j) {
        return refined(chain -> chain.figures(chain.at(i), i).from(chain.figures(chain.at(j), j)));
    }

    /** The heaviest tails of a mean of laws are those of its first step or of its last. */
    Summary average(long i, long j) {
        Summary mean =
                refined(chain -> chain.figures(chain.average(i, j), (double) j).summary());
        DoublePredicate isHeavy = q -> q > 1 && !chain(0).hasLightTails(q, (double) i);
        return new Summary(
                figure -> figure.isDistance() && isHeavy.test(figure.order()) ? Estimate.UNKNOWN : mean.of(figure));
    }

    boolean hasSettledBy(double k) {
        chain(0).at(k);
        return chain(0).hasSettledBy(k);
    }

    private Summary refined(Function<GridChain, Summary> figures) {
        Map<Integer, Summary> known = new HashMap<>();
        IntFunction<Summary> grids = level -> known.computeIfAbsent(level, unused -> {
            drift.potential.work.spend(FIGURES_WORK);
            return figures.apply(chain(level));
        });
        return new Summary(figure -> refined(
                figure instanceof Figure.Rank rank ? new Figure.Rank(drift.stateOf(rank.at())) : figure, grids));
    }

    private Estimate refined(Figure figure, IntFunction<Summary> grids) {
        // A fractional power leans on the interpolant at one point, whose error two grids can share by chance.
        boolean needsThreeGrids = figure instanceof Figure.CentredMoment && figure.order() % 1 != 0;
        for (int level = 1; ; level++) {
            Summary old = grids.apply(level - 1);
            Summary fine = grids.apply(level);
            Predicate<Figure> agrees =
                    each -> drift.potential.work.isRough || fine.of(each).agreesWith(old.of(each), GOAL);
            // The moments must converge too, so that one figure's agreement by chance does not end the refinement.
            boolean converged =
                    (level > 1 || !needsThreeGrids) && Summary.MOMENTS.stream().allMatch(agrees) && agrees.test(figure);
            if (converged || level == FINEST_LEVEL || chain(level).isCostly()) {
                // Bent noise can be narrower than a panel. A change between such grids says nothing of a slope's error.
                boolean isBentSlope = figure == Figure.Divergence.FISHER
                        && !drift.dynamics.map().addsNoise();
                if (isBentSlope && !fine.of(figure).agreesWith(old.of(figure), Math.sqrt(GOAL))) {
                    return Estimate.UNKNOWN;
                }
                Estimate checked = fine.of(figure).checkedAgainst(old.of(figure));
                // Where convergence is slow and uneven, one difference could be small by luck.
                Summary older = grids.apply(Math.max(0, level - 2));
                return converged && !needsThreeGrids ? checked : checked.checkedAgainst(older.of(figure));
            }
        }
    }

    private GridChain chain(int level) {
        return chains.computeIfAbsent(level, unused -> new GridChain(drift, start, level, cuts));
    }
}
