package org.ipla.experiments.internal.picture;

import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The levels that are shown as black and as white. */
public record GreyScale(double black, double white) {
    /** That of every picture whose format says what white is. */
    public static final GreyScale STANDARD = new GreyScale(0, 255);

    /** Returns the scale of measured data, which runs from its least level to its greatest. */
    static GreyScale spanning(List<float[]> channels) {
        DoubleSummaryStatistics range = Picture.range(channels);
        double least = range.getMin();
        double most = range.getMax();
        if (least < most) {
            return new GreyScale(least, most);
        }
        return most == 0 ? STANDARD : new GreyScale(Math.min(0, least), Math.max(0, most));
    }

    public double span() {
        return white - black;
    }

    /** Returns what corresponds to one grey level of the standard scale. */
    public double greyLevel() {
        return span() / STANDARD.span();
    }

    /** Returns the size of the largest level, which sets the rounding. */
    public double magnitude() {
        return Math.max(Math.abs(black), Math.abs(white));
    }
}
