package org.ipla.checks;

import java.util.Arrays;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;
import org.jspecify.annotations.Nullable;

/** The law of X_0: a point, or an isotropic Gaussian, from which KL is finite at step 0. Immutable. */
public final class Start {
    private final double[] mean;
    private final double deviation;

    private Start(double[] mean, double deviation) {
        this.mean = Require.finite("the start", mean.clone());
        this.deviation = Require.atLeast("the start's standard deviation", 0, deviation);
    }

    /** Returns the start at this point. */
    public static Start at(double... point) {
        return new Start(point, 0);
    }

    /** Returns N(mean, deviation² I). */
    public static Start gaussian(double[] mean, double deviation) {
        return new Start(mean, deviation);
    }

    /** Returns a copy of the point, or of the mean. */
    public double[] mean() {
        return mean.clone();
    }

    /** Returns each coordinate's standard deviation, which is 0 for a point. */
    public double deviation() {
        return deviation;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Start that && Arrays.equals(mean, that.mean) && deviation == that.deviation;
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(mean);
    }

    /** Returns the options that give this start to {@code ipla law}. */
    @Override
    public String toString() {
        return "--start '" + Numbers.exact(mean) + "'"
                + (deviation == 0 ? "" : " --start-sd " + Numbers.exact(deviation));
    }
}
