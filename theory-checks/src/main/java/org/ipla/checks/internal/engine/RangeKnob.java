package org.ipla.checks.internal.engine;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.ipla.prox.internal.Numbers;

/** A number in a range, spread evenly or over orders of magnitude. Bounds are tight at their ends, so ends are favoured. */
record RangeKnob(double low, double high, boolean logarithmic, boolean whole) implements Knob {
    private static final double OVERHANG = 0.06;

    @Override
    public double[] draw(SplittableRandom random) {
        return at(random.nextDouble(-OVERHANG, 1 + OVERHANG));
    }

    @Override
    public double[] admit(double[] value) {
        return new double[] {clamp(value[0])};
    }

    @Override
    public double[] nudge(double[] value, double share, SplittableRandom random) {
        double move = share * random.nextGaussian();
        double[] moved = at(position(value[0]) + move);
        return whole && moved[0] == value[0] ? new double[] {clamp(value[0] + Math.signum(move))} : moved;
    }

    @Override
    public double[] simplest() {
        return new double[] {clamp(logarithmic ? 1 : 0)};
    }

    @Override
    public List<double[]> simpler(double[] value) {
        double now = value[0];
        double simplest = simplest()[0];
        double halfway = at((position(now) + position(simplest)) / 2)[0];
        return DoubleStream.of(simplest, digits(halfway, 1), digits(now, 1), digits(now, 2), digits(now, 4))
                .filter(candidate -> candidate == clamp(candidate) && isSimpler(candidate, now, simplest))
                .distinct()
                .mapToObj(candidate -> new double[] {candidate})
                .toList();
    }

    @Override
    public String show(double[] value) {
        return Numbers.exact(value[0]);
    }

    private boolean isSimpler(double candidate, double now, double simplest) {
        if (now == simplest || candidate == simplest) {
            return now != simplest;
        }
        int shorter = Integer.compare(precision(now), precision(candidate));
        double gain = Math.abs(position(now) - position(simplest)) - Math.abs(position(candidate) - position(simplest));
        return shorter > 0 || (shorter == 0 && gain > 0.02);
    }

    private double position(double value) {
        if (low == high) {
            return 0;
        }
        return logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
    }

    private double[] at(double position) {
        return new double[] {clamp(logarithmic ? low * Math.pow(high / low, position) : low + (high - low) * position)};
    }

    private double clamp(double value) {
        return Math.max(low, Math.min(high, whole ? Math.rint(value) : value));
    }

    private static double digits(double value, int count) {
        return new BigDecimal(value).round(new MathContext(count)).doubleValue();
    }

    private static int precision(double value) {
        return new BigDecimal(Numbers.exact(value)).stripTrailingZeros().precision();
    }
}
