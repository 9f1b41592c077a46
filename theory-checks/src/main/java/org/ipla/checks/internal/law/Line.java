package org.ipla.checks.internal.law;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ipla.prox.Constants;
import org.ipla.prox.Minimiser;
import org.ipla.prox.NumericalException;
import org.ipla.prox.Potential;
import org.ipla.prox.Separable;
import org.ipla.prox.internal.graph.ModelPotential;
import org.ipla.prox.internal.split.Splits;
import org.jspecify.annotations.Nullable;

/** The coordinates of a separable potential that have the same function of one variable, and share its survey. */
final class Line {
    private static final int MAX_HINTS = 3;
    private static final int MAX_LINES = 1000;

    final Potential potential;
    final int[] coordinates;
    // A potential with the same function, which knows what has been proved of it.
    private final Potential source;
    private @Nullable Reduction reduction;
    private @Nullable NumericalException noMinimiser;

    private Line(Potential potential, Potential source, IntStream coordinates) {
        this.potential = potential;
        this.source = source;
        this.coordinates = coordinates.toArray();
    }

    /** Returns the lines of a potential that is one-dimensional or separable, and none for any other. */
    static List<Line> of(Potential potential) {
        IntStream all = IntStream.range(0, potential.dimension());
        if (potential.dimension() == 1) {
            return List.of(new Line(potential, potential, all));
        }
        if (potential instanceof Separable sum) {
            Constants constants = Constants.none().withCurvature(sum.constants().curvature());
            return List.of(new Line(new Separable(1, sum.profile(), constants), sum, all));
        }
        List<Potential> terms = potential instanceof ModelPotential model ? Splits.separated(model) : List.of();
        Map<Potential, List<Integer>> groups =
                all.limit(terms.size()).boxed().collect(groupingBy(terms::get, LinkedHashMap::new, toList()));
        if (groups.size() > MAX_LINES) {
            throw new NoExactLawException(
                    "each distinct term of a separable potential needs a quadrature of its own, and " + groups.size()
                            + " are above the limit of " + MAX_LINES);
        }
        List<Line> lines = new ArrayList<>();
        groups.forEach(
                (term, places) -> lines.add(new Line(term, term, places.stream().mapToInt(i -> i))));
        return lines;
    }

    /** Returns its coordinates of a point. */
    DoubleStream partOf(double[] point) {
        return Arrays.stream(coordinates).mapToDouble(i -> point[i]);
    }

    /** Surveys the function once, closely around the start and the minimiser. */
    Reduction reduction(double[] start, Work work) {
        if (reduction == null) {
            OptionalDouble minimiser = OptionalDouble.empty();
            try {
                minimiser = OptionalDouble.of(Minimiser.of(potential)[0]);
            } catch (NumericalException failure) {
                noMinimiser = failure;
            }
            DoubleStream hints = DoubleStream.concat(partOf(start).distinct().limit(MAX_HINTS), minimiser.stream());
            reduction = Reduction.line(potential, Reduction.needsNoScan(source), work, minimiser, hints.toArray());
        }
        return reduction;
    }

    /** Rethrows why the survey found no minimiser, if it found none. */
    void requireMinimiser() {
        if (noMinimiser != null) {
            throw noMinimiser;
        }
    }
}
