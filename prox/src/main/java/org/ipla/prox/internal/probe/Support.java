package org.ipla.prox.internal.probe;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ipla.prox.Potential;
import org.ipla.prox.Radial;
import org.ipla.prox.Separable;
import org.ipla.prox.internal.Vectors;
import org.ipla.prox.internal.profile.Domain;

/** The search for a point at which V and its gradient are finite. */
public final class Support {
    private static final int MAX_EXPONENT = 80;

    private Support() {}

    /** Tries the hint, what the potential tells of itself, and then points of every size. */
    public static Optional<double[]> find(Potential potential, double[] outside, double[] hint) {
        int d = outside.length;
        Optional<double[]> declared = potential.constants().minimiser().filter(x -> x.length == d);
        Stream<double[]> likely = Stream.of(hint.clone(), declared.orElse(hint), guess(potential, outside));
        return Stream.concat(likely, IntStream.range(0, 16 * MAX_EXPONENT).mapToObj(attempt -> onLadder(attempt, d)))
                .filter(new Probe(potential)::isRegular)
                .findFirst();
    }

    /** A formula knows its domain. Most other walls keep a coordinate positive. */
    private static double[] guess(Potential potential, double[] outside) {
        int d = outside.length;
        if (potential instanceof Separable separable) {
            return Vectors.filled(d, Domain.lowPoint(separable.profile()));
        }
        return potential instanceof Radial radial
                ? Vectors.filled(d, Domain.lowPoint(radial.profile()) / Math.sqrt(d))
                : Arrays.stream(outside).map(Math::abs).toArray();
    }

    /** Sizes 1, 1/√2, √2, 1/2, 2, …, with each sign, and with equal or rising coordinates. */
    private static double[] onLadder(int attempt, int d) {
        int rung = attempt / 4;
        double size = StrictMath.pow(2, (rung % 2 == 0 ? rung : -rung - 1) / 4.0) * (attempt % 2 == 0 ? 1 : -1);
        return IntStream.rangeClosed(1, d)
                .mapToDouble(i -> attempt % 4 < 2 ? size : size * i / d)
                .toArray();
    }
}
