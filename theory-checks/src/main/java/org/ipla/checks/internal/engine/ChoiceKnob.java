package org.ipla.checks.internal.engine;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** One of a few named options, the simplest first. */
record ChoiceKnob(List<String> labels) implements Knob {
    @Override
    public double[] draw(SplittableRandom random) {
        return new double[] {random.nextInt(labels.size())};
    }

    @Override
    public double[] admit(double[] value) {
        return new double[] {Math.max(0, Math.min(Math.rint(value[0]), labels.size() - 1))};
    }

    @Override
    public double[] nudge(double[] value, double share, SplittableRandom random) {
        return random.nextDouble() < 4 * share ? draw(random) : value;
    }

    @Override
    public double[] simplest() {
        return new double[] {0};
    }

    @Override
    public List<double[]> simpler(double[] value) {
        return IntStream.range(0, (int) value[0])
                .mapToObj(index -> new double[] {index})
                .toList();
    }

    @Override
    public String show(double[] value) {
        return labels.get((int) value[0]);
    }
}
