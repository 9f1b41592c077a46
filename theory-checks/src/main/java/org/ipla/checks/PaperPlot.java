package org.ipla.checks;

import java.util.List;
import org.ipla.checks.internal.paper.Figures;

/**
 * The numbers of a plot that sets exact laws against the paper's bounds. Which plots there are may change.
 *
 * @param group the heading that related plots share
 * @param title what this one shows
 * @param x the horizontal axis
 * @param y the vertical axis
 * @param curves what is drawn
 */
public record PaperPlot(String group, String title, Axis x, Axis y, List<Curve> curves) {
    /**
     * An axis.
     *
     * @param label its quantity
     * @param logarithmic whether it is best drawn on a log scale
     */
    public record Axis(String label, boolean logarithmic) {}

    /**
     * A curve.
     *
     * @param label its name in the legend
     * @param isBound true for a bound of the paper, false for the figures of an exact law
     * @param x the abscissae
     * @param y the ordinates
     */
    public record Curve(String label, boolean isBound, List<Double> x, List<Double> y) {}

    /** Computes the plots of the report on the paper, group by group. */
    public static List<PaperPlot> all() {
        return Figures.ofPaper();
    }
}
