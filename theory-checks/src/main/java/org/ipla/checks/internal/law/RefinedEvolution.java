package org.ipla.checks.internal.law;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Runs a {@link GridChain} on ever finer grids, and takes the change between the last ones as the error. */
final class RefinedEvolution {
    private static final double GOAL = 1e-8;
    private static final int FINEST_LEVEL = 9;
    // Refining further costs up to 3.4 times as much a level, so it stops once a level takes a tenth of a second or so.
    private static final double CHEAP_WORK = 1.5e8;
    private static final double FIGURES_WORK = 1e7;

    private final Reduction potential;
    private final Dynamics dynamics;
    private final GridStart start;
    private final boolean hasFiniteKl;
    private final double[] cuts;
    private final List<GridChain> levels = new ArrayList<>();

    RefinedEvolution(Reduction potential, Dynamics dynamics, GridStart start, boolean hasFiniteKl) {
        this.hasFiniteKl = hasFiniteKl;
        this.potential = potential;
        this.dynamics = dynamics;
        this.start = start;
        cuts = Breakpoints.of(new Drift(potential, dynamics), start);
    }

    Summary at(double k) {
        return refined(chain -> GridFigures.of(potential, chain, start, k, hasFiniteKl));
    }

    Summary between(double i, double j) {
        return refined(chain -> figures(chain, chain.at(i), i).from(figures(chain, chain.at(j), j)));
    }

    /** The heaviest tails of a mean of laws are those of its first step or of its last. */
    Summary average(long i, long j) {
        Summary mean =
                refined(chain -> figures(chain, chain.average(i, j), (double) j).summary());
        return mean.with(
                figure -> figure instanceof Figure.Renyi renyi
                        && renyi.order() > 1
                        && !chain(0).hasLightTails(renyi.order(), (double) i),
                (figure, all) -> new Bounds(0, Double.POSITIVE_INFINITY));
    }

    private GridFigures figures(GridChain chain, GridMeasure law, double k) {
        return GridFigures.of(potential, chain, start, law, k, hasFiniteKl);
    }

    private Summary refined(Function<GridChain, Summary> figures) {
        Map<Integer, Summary> byLevel = new HashMap<>();
        Map<Figure, Summary> byFigure = new HashMap<>();
        Function<Figure, Summary> refined = figure -> byFigure.computeIfAbsent(
                figure,
                unused -> refined(figure, level -> byLevel.computeIfAbsent(level, absent -> figures(level, figures))));
        return new Summary(
                figure -> refined.apply(figure).value(figure),
                figure -> refined.apply(figure).error(figure));
    }

    /** The moments must converge too, so that one figure's agreement by chance does not end the refinement. */
    private Summary refined(Figure figure, IntFunction<Summary> atLevel) {
        Summary older = atLevel.apply(0);
        Summary old = older;
        // A fractional power leans on the interpolant at one point, whose error two grids can share by chance.
        boolean needsThreeGrids = figure instanceof Figure.CentredMoment moment && moment.order() % 1 != 0;
        for (int level = 1; ; level++) {
            Summary fine = atLevel.apply(level);
            Summary checked = fine.checkedAgainst(old);
            if ((level > 1 || !needsThreeGrids)
                    && Summary.MOMENTS.stream().allMatch(moment -> checked.isAccurateTo(moment, GOAL, fine))
                    && checked.isAccurateTo(figure, GOAL, fine)) {
                return needsThreeGrids ? checked.checkedAgainst(older) : checked;
            }
            if (level == FINEST_LEVEL || chain(level).work() > CHEAP_WORK) {
                // Convergence is slow and uneven, so one difference could be small by luck.
                return checked.checkedAgainst(older);
            }
            older = old;
            old = fine;
        }
    }

    boolean hasSettledBy(double k) {
        chain(0).at(k);
        return chain(0).hasSettledBy(k);
    }

    private GridChain chain(int level) {
        while (levels.size() <= level) {
            levels.add(new GridChain(potential, dynamics, start, levels.size(), cuts));
        }
        return levels.get(level);
    }

    private Summary figures(int level, Function<GridChain, Summary> figures) {
        potential.work().spend(FIGURES_WORK);
        return figures.apply(chain(level));
    }
}
