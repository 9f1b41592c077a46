package org.ipla.checks.internal.law;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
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

    private final Potential potential;
    private final int[] coordinates;
    private @Nullable Reduction reduction;
    private @Nullable NumericalException noMinimiser;

    private Line(Potential potential, int[] coordinates) {
        this.potential = potential;
        this.coordinates = coordinates;
    }

    /** Returns the lines of a potential that is one-dimensional or separable, and none for any other. */
    static List<Line> of(Potential potential) {
        int dimension = potential.dimension();
        if (dimension == 1) {
            return List.of(new Line(potential, new int[1]));
        }
        if (potential instanceof Separable separable) {
            Constants constants =
                    Constants.none().withCurvature(potential.constants().curvature());
            return List.of(new Line(
                    new Separable(1, separable.profile(), constants),
                    IntStream.range(0, dimension).toArray()));
        }
        List<Potential> terms = potential instanceof ModelPotential model ? Splits.separated(model) : List.of();
        Map<Potential, List<Integer>> groups = IntStream.range(0, terms.size())
                .boxed()
                .collect(Collectors.groupingBy(terms::get, LinkedHashMap::new, Collectors.toList()));
        if (groups.size() > MAX_LINES) {
            throw new NoExactLawException(
                    "each distinct term of a separable potential needs a quadrature of its own, and " + groups.size()
                            + " are above the limit of " + MAX_LINES);
        }
        return groups.entrySet().stream()
                .map(group -> new Line(
                        group.getKey(),
                        group.getValue().stream().mapToInt(i -> i).toArray()))
                .toList();
    }

    Potential potential() {
        return potential;
    }

    boolean has(int coordinate) {
        return Arrays.binarySearch(coordinates, coordinate) >= 0;
    }

    /** Returns its coordinates of a point. */
    double[] partOf(double[] point) {
        return Arrays.stream(coordinates).mapToDouble(i -> point[i]).toArray();
    }

    /** Sets its coordinates of a point to the bottom of the deepest well. */
    void setToMode(double[] point) {
        double mode = Reduction.line(potential, OptionalDouble.empty()).origin();
        Arrays.stream(coordinates).forEach(i -> point[i] = mode);
    }

    /** Surveys the function once, closely around the start. */
    Reduction reduction(double[] start) {
        if (reduction == null) {
            reduction = surveyed(Arrays.stream(partOf(start)).distinct().limit(MAX_HINTS));
        }
        return reduction;
    }

    /** Rethrows why the survey found no minimiser, if it found none. */
    void requireMinimiser() {
        if (noMinimiser != null) {
            throw noMinimiser;
        }
    }

    double work() {
        return reduction == null ? 0 : reduction.work();
    }

    private Reduction surveyed(DoubleStream starts) {
        double minimiser;
        try {
            minimiser = Minimiser.of(potential)[0];
        } catch (NumericalException failure) {
            noMinimiser = failure;
            return Reduction.line(potential, OptionalDouble.empty(), starts.toArray());
        }
        return Reduction.line(
                potential,
                OptionalDouble.of(minimiser),
                DoubleStream.concat(starts, DoubleStream.of(minimiser)).toArray());
    }
}
