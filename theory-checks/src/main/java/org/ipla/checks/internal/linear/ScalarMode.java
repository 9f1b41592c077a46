package org.ipla.checks.internal.linear;

import java.util.Arrays;
import java.util.function.Supplier;
import org.ipla.checks.internal.ball.Ball;
import org.ipla.checks.internal.ball.BallMatrices;
import org.ipla.prox.NumericalException;
import org.ipla.prox.internal.Vectors;

/**
 * The closed form, where a step reads one state and multiplies it by g. The law then moves from that of X_1 toward its limit:
 * the mean keeps g^(k−1) of its distance, and the variance the square of that. That holds for |g| > 1 too, where the limit
 * is only formal. What cancels is worked out in balls, once.
 */
final class ScalarMode implements Mode {
    private static final double FEW_ROUNDINGS = 8 * Vectors.EPSILON;

    private final Supplier<NumericalException> diverges;
    private final double precision;
    private final boolean flips;
    private final double logSize;
    private final double ofStart;
    private final Law first;
    private final Law limit;

    /** The mean's factor of the push, and what the noise gives. */
    private record Law(double ofPush, double variance, double excess) {
        static Law of(Ball ofPush, Ball variance, double precision) {
            Ball excess = variance.times(precision).minus(Ball.ONE);
            return new Law(
                    ofPush.value(), variance.value(), excess.isPositive() || excess.isNegative() ? excess.value() : 0);
        }
    }

    /** The start is the form of the first value of the state that the step reads. */
    ScalarMode(Ball[] start, Ball[][] step, int state, double precision, Supplier<NumericalException> diverges) {
        this.precision = precision;
        this.diverges = diverges;
        int n = step.length;
        Ball g = step[state][state];
        Ball room = Ball.ONE.minus(g.times(g));
        Ball readout = step[0][state];
        flips = g.isNegative();
        logSize = Math.abs(room.value()) < 0.5 ? Math.log1p(-room.value()) / 2 : Math.log(Math.abs(g.value()));
        ofStart = readout.times(start[0]).value();
        Ball gain = readout.times(readout);
        Ball fresh = noise(step[0], n);
        first = Law.of(
                readout.times(start[n]).plus(step[0][n]),
                gain.times(noise(start, n)).plus(fresh),
                precision);
        Ball pushed = readout.times(step[state][n]).times(Ball.ONE.plus(g)).over(room);
        Ball spread = gain.times(noise(step[state], n)).over(room);
        limit = Law.of(pushed.plus(step[0][n]), spread.plus(fresh), precision);
    }

    @Override
    public Moments at(Number steps, Input input) {
        double k = steps.doubleValue();
        if (Double.isInfinite(k) && logSize >= 0) {
            throw diverges.get();
        }
        double logFactor = k == 1 ? 0 : (k - 1) * logSize;
        double size = Math.exp(logFactor);
        double sizeLessOne = Math.expm1(logFactor);
        boolean isFlipped = flips && size > 0 && !Mode.digits(steps).testBit(0);
        double kept = isFlipped ? -size : size;
        double filled = -sizeLessOne * (1 + size);
        // The exponential turns the relative rounding of its argument into an absolute one.
        double inPower = FEW_ROUNDINGS * (size == 0 ? 1 : 1 + Math.abs(logFactor));
        double inSum = logFactor > 0 ? inPower : FEW_ROUNDINGS;

        double carried = kept * ofStart * input.mean();
        double pushedFirst = kept * first.ofPush * input.push();
        double pushedSince = (isFlipped ? 1 + size : -sizeLessOne) * limit.ofPush * input.push();
        double fromStart = size * ofStart * size * ofStart * input.variance();
        double early = fromStart + size * size * first.variance;
        double earlyExcess = size * size * first.excess;
        return new Moments(
                carried + pushedFirst + pushedSince,
                early + filled * limit.variance,
                precision * fromStart + earlyExcess + filled * limit.excess,
                inPower * (Math.abs(carried) + Math.abs(pushedFirst)) + inSum * Math.abs(pushedSince),
                2 * (inPower * early + inSum * Math.abs(filled * limit.variance)),
                2
                        * (inPower * (precision * fromStart + Math.abs(earlyExcess))
                                + inSum * Math.abs(filled * limit.excess)));
    }

    private static Ball noise(Ball[] form, int states) {
        Ball[] normals = Arrays.copyOfRange(form, states + 1, form.length);
        return BallMatrices.dot(normals, normals);
    }
}
