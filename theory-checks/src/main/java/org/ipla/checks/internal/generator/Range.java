package org.ipla.checks.internal.generator;

import static org.ipla.prox.internal.Numbers.toDigits;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.ipla.prox.internal.Numbers;

/**
 * A number in a range, spread evenly or over orders of magnitude, that shrinks to a round one; jqwik's own doubles have
 * a fixed number of decimals. Bounds are tight at their ends, so the ends are favoured.
 */
public record Range(double low, double high, boolean logarithmic, boolean whole) implements Steerable<Double> {
    private static final double OVERHANG = 0.06;

    public Range {
        if (!(low <= high && Double.isFinite(high - low)) || (logarithmic && low + offset(whole, low) <= 0)) {
            throw new IllegalArgumentException("no number can be drawn from " + low + " to " + high
                    + (logarithmic ? " on a logarithmic scale" : ""));
        }
    }

    @Override
    public Double draw(Random random) {
        return at(random.nextDouble(-OVERHANG, 1 + OVERHANG));
    }

    @Override
    public Optional<Double> nearest(Object value) {
        return value instanceof Number number ? Optional.of(clamp(number.doubleValue())) : Optional.empty();
    }

    @Override
    public Double nudge(Double value, double share, Random random) {
        double move = share * random.nextGaussian();
        double moved = at(position(value) + move);
        return whole && moved == value ? clamp(value + Math.signum(move)) : moved;
    }

    @Override
    public Double simplest() {
        return clamp(logarithmic ? 1 - offset(whole, low) : 0);
    }

    @Override
    public List<Double> simpler(Double value) {
        double now = value;
        double simplest = simplest();
        double halfway = at((position(now) + position(simplest)) / 2);
        return DoubleStream.of(simplest, toDigits(halfway, 1), toDigits(now, 1), toDigits(now, 2), toDigits(now, 4))
                .filter(candidate -> candidate == clamp(candidate) && isSimpler(candidate, now, simplest))
                .distinct()
                .boxed()
                .toList();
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
        double offset = offset(whole, low);
        return logarithmic
                ? Math.log((value + offset) / (low + offset)) / Math.log((high + offset) / (low + offset))
                : (value - low) / (high - low);
    }

    private double at(double position) {
        double offset = offset(whole, low);
        return clamp(
                logarithmic
                        ? (low + offset) * Math.pow((high + offset) / (low + offset), position) - offset
                        : low + (high - low) * position);
    }

    /** Whole numbers from 0 up are spread as their successors are. */
    private static double offset(boolean whole, double low) {
        return whole && low == 0 ? 1 : 0;
    }

    private double clamp(double value) {
        return Math.max(low, Math.min(high, whole ? Math.rint(value) : value));
    }

    private static int precision(double value) {
        return new BigDecimal(Numbers.exact(value)).stripTrailingZeros().precision();
    }
}
