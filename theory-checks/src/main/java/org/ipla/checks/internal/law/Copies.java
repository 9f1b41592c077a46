package org.ipla.checks.internal.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ipla.prox.Gaussian;
import org.ipla.prox.Potential;
import org.ipla.prox.internal.Vectors;

/** The laws of products in which each coordinate of a potential stands for many. They share the coordinates' own laws. */
public final class Copies {
    private static final int MAX_COORDINATES = 1000;

    private final List<Evolutions> coordinates = new ArrayList<>();
    private final Map<Dynamics, List<Evolution>> laws = new HashMap<>();

    /** The chains start from N(start, deviation² I). */
    public Copies(Potential potential, double[] start, double deviation) {
        if (start.length > MAX_COORDINATES) {
            throw new NoExactLawException("at most " + MAX_COORDINATES + " coordinates can have copies");
        }
        for (int i = 0; i < start.length; i++) {
            coordinates.add(new Evolutions(coordinate(potential, i), new double[] {start[i]}, deviation));
        }
    }

    public Evolution under(Dynamics dynamics, double[] counts) {
        double dimension = Vectors.sum(counts);
        boolean single = dimension == 1;
        List<Evolution> each = laws.computeIfAbsent(
                dynamics.withError(dynamics.error(), dynamics.delta() / Math.sqrt(dimension)),
                share -> coordinates.stream().map(one -> one.under(share)).toList());
        if (!single && !(each.get(0) instanceof GaussianEvolution)) {
            // A closed form treats every axis alone. Anything else may couple them.
            Dynamics unused = ProductEvolution.share(dynamics, dimension);
        }
        return single
                ? each.get(0)
                : new ProductEvolution(IntStream.range(0, counts.length)
                        .mapToObj(i -> List.of(new ProductEvolution.Factor(() -> each.get(i), counts[i])))
                        .toList());
    }

    private static Potential coordinate(Potential potential, int i) {
        if (potential.dimension() == 1) {
            return potential;
        }
        if (potential instanceof Gaussian gaussian) {
            double[] axis = new double[potential.dimension()];
            double[] column = axis.clone();
            axis[i] = 1;
            gaussian.hessianTimes(axis, axis, column);
            if (Arrays.stream(column).filter(entry -> entry != 0).count() == 1) {
                return Gaussian.diagonal(new double[] {column[i]}, new double[] {gaussian.mean()[i]});
            }
        }
        return Line.of(potential).stream()
                .filter(line -> Arrays.binarySearch(line.coordinates, i) >= 0)
                .map(line -> line.potential)
                .findAny()
                .orElseThrow(() -> new NoExactLawException(
                        "copies need a potential that is one-dimensional, separable or a diagonal Gaussian"));
    }
}
