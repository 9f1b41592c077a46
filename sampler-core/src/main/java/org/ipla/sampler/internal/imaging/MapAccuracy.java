package org.ipla.sampler.internal.imaging;

/** The Monte Carlo error of a run's maps: over the picture, and along its border. */
public record MapAccuracy(MapError.Estimate picture, MapError.Estimate border) {
    /** The effective draws of a pixel that a tuned run aims for: errors of 0.07 sd in its mean and 5% in its sd. */
    public static final double WANTED_DRAWS = 200;
    // The border is held to twice the error of the whole.
    public static final double BORDER_ALLOWANCE = 4;
    // The first channel sets the length for all, so another may fall a little short.
    private static final double MIN_DRAWS = 0.75 * WANTED_DRAWS;

    /** Returns the figure that is held to {@link #WANTED_DRAWS}. */
    public double draws() {
        return Math.min(picture.effectiveDraws(), BORDER_ALLOWANCE * border.effectiveDraws());
    }

    public boolean isEnough() {
        return draws() >= MIN_DRAWS;
    }
}
