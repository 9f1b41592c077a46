package org.ipla.checks.internal.generator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.ipla.prox.internal.Vectors;

/** A non-zero vector. Random directions alone would miss a fault on one axis, so axes and diagonals are favoured. */
public record Direction(int dimension) implements Steerable<double[]> {
    @Override
    public double[] draw(Random random) {
        double[] vector = new double[dimension];
        switch (random.nextInt(6)) {
            case 0, 1 -> vector[random.nextInt(dimension)] = random.nextBoolean() ? 1 : -1;
            case 2 -> Arrays.setAll(vector, i -> random.nextBoolean() ? 1 : -1);
            case 3 -> Arrays.setAll(vector, i -> random.nextGaussian() * Math.pow(10, -3 * random.nextDouble()));
            default -> Arrays.setAll(vector, i -> random.nextGaussian());
        }
        return admit(vector);
    }

    @Override
    public Optional<double[]> nearest(Object value) {
        return value instanceof double[] vector ? Optional.of(admit(vector)) : Optional.empty();
    }

    private double[] admit(double[] value) {
        double[] vector = Arrays.copyOf(value, dimension);
        if (Vectors.norm(vector) == 0) {
            vector[0] = 1;
        }
        return vector;
    }

    @Override
    public double[] nudge(double[] value, double share, Random random) {
        double size = 4 * share * Vectors.norm(value);
        double[] vector = value.clone();
        if (random.nextBoolean()) {
            vector[random.nextInt(dimension)] += size * random.nextGaussian();
        } else {
            Arrays.setAll(vector, i -> value[i] + size * random.nextGaussian() / Math.sqrt(dimension));
        }
        return admit(vector);
    }

    @Override
    public double[] simplest() {
        return admit(new double[dimension]);
    }

    @Override
    public List<double[]> simpler(double[] value) {
        double largest = Arrays.stream(value).map(Math::abs).max().orElseThrow();
        List<double[]> candidates = new ArrayList<>();
        if (Arrays.stream(value).filter(entry -> entry != 0).count() > 1) {
            int i = Arrays.stream(value).map(Math::abs).boxed().toList().indexOf(largest);
            candidates.add(new double[dimension]);
            candidates.get(0)[i] = Math.signum(value[i]);
        }
        for (double steps : new double[] {1, 10, 1000}) {
            double[] rounded = Arrays.stream(value)
                    .map(entry -> Math.rint(steps * entry / largest) / steps + 0.0)
                    .toArray();
            if (Arrays.equals(rounded, value)) {
                break;
            }
            candidates.add(rounded);
        }
        return candidates;
    }
}
