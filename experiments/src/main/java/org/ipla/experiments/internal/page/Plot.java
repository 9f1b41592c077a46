package org.ipla.experiments.internal.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ipla.prox.internal.Require;

/** Curves and points on linear or log axes, with a legend and a caption. */
public final class Plot {
    private static final int WIDTH = 520;
    private static final int HEIGHT = 320;
    private static final int LEFT = 64;
    private static final int RIGHT = WIDTH - 14;
    private static final int TOP = 8;
    private static final int BOTTOM = HEIGHT - 44;
    private static final int COLOURS = 8;

    private final String title;
    private final String caption;
    private final Axis x;
    private final Axis y;
    private final List<Series> series = new ArrayList<>();

    /**
     * An axis.
     *
     * @param label what it measures
     * @param log whether its scale is logarithmic
     */
    public record Axis(String label, boolean log) {}

    /** How a series is drawn. */
    public enum Style {
        LINE,
        THIN,
        DASHED,
        POINTS
    }

    @SuppressWarnings("ArrayRecordComponent") // Private copies that are never compared.
    private record Series(String name, Style style, int colour, double[] xs, double[] ys) {}

    /** Starts an empty plot. */
    public Plot(String title, String caption, Axis x, Axis y) {
        this.title = title;
        this.caption = caption;
        this.x = x;
        this.y = y;
    }

    /** Adds a series in a colour of its own. */
    public Plot add(String name, Style style, double[] xs, double[] ys) {
        return add(name, style, series.size(), xs, ys);
    }

    /** Adds a series in the colour with this index, so that a curve and its bound can share one. */
    public Plot add(String name, Style style, int colour, double[] xs, double[] ys) {
        Require.length(name, xs.length, ys);
        series.add(new Series(name, style, colour % COLOURS, xs.clone(), ys.clone()));
        return this;
    }

    /** Returns the figure. Points that the axes cannot show break the curve, and the caption counts them. */
    public Html html() {
        Scale across = new Scale(x.log(), series.stream().flatMapToDouble(s -> Arrays.stream(s.xs)), LEFT, RIGHT);
        Scale up = new Scale(y.log(), series.stream().flatMapToDouble(s -> Arrays.stream(s.ys)), BOTTOM, TOP);
        List<Html> drawing = axes(across, up);
        long hidden = 0;
        for (Series each : series) {
            double[] xs = Arrays.stream(each.xs).map(across::place).toArray();
            double[] ys = Arrays.stream(each.ys).map(up::place).toArray();
            hidden += IntStream.range(0, xs.length)
                    .filter(i -> !Double.isFinite(xs[i] + ys[i]))
                    .count();
            drawing.add(trace(each, xs, ys));
        }
        String omission =
                hidden == 0 ? "" : " Points not drawn, being not finite or not positive on a log axis: " + hidden + ".";
        return Html.tag(
                "figure",
                Html.tag("h3", title),
                Html.tag("svg.plot", drawing)
                        .with("viewBox", "0 0 " + WIDTH + " " + HEIGHT)
                        .with("role", "img")
                        .with("aria-label", title),
                Html.each("ul.legend", series, Plot::legendEntry),
                Html.tag("figcaption", caption + omission));
    }

    private List<Html> axes(Scale across, Scale up) {
        List<Html> parts = new ArrayList<>();
        for (double tick : across.ticks()) {
            double at = across.place(tick);
            parts.add(Html.tag("path.grid").with("d", "M" + Html.coordinate(at) + " " + TOP + "V" + BOTTOM));
            parts.add(Html.tag("text", across.label(tick)).with("x", at).with("y", BOTTOM + 17));
        }
        for (double tick : up.ticks()) {
            double at = up.place(tick);
            parts.add(Html.tag("path.grid").with("d", "M" + LEFT + " " + Html.coordinate(at) + "H" + RIGHT));
            parts.add(Html.tag("text.end", up.label(tick)).with("x", LEFT - 6).with("y", at + 4));
        }
        parts.add(Html.tag("path.frame").with("d", "M" + LEFT + " " + TOP + "V" + BOTTOM + "H" + RIGHT));
        parts.add(Html.tag("text.label", x.label())
                .with("x", (LEFT + RIGHT) / 2.0)
                .with("y", HEIGHT - 6));
        parts.add(Html.tag("text.label", y.label())
                .with("transform", "translate(13 " + (TOP + BOTTOM) / 2 + ") rotate(-90)"));
        return parts;
    }

    /** A point is a stroke of no length, which its round cap makes a dot. */
    private static Html trace(Series series, double[] xs, double[] ys) {
        StringBuilder path = new StringBuilder();
        boolean joined = false;
        for (int i = 0; i < xs.length; i++) {
            boolean visible = Double.isFinite(xs[i] + ys[i]);
            if (visible) {
                path.append(joined ? "L" : "M")
                        .append(Html.coordinate(xs[i]) + " " + Html.coordinate(ys[i]))
                        .append(joined ? "" : "h0");
            }
            joined = visible && series.style() != Style.POINTS;
        }
        String style = series.style().name().toLowerCase(Locale.ROOT);
        return Html.tag("path.series." + style + ".c" + series.colour()).with("d", path.toString());
    }

    private static Html legendEntry(Series series) {
        double[] xs = series.style() == Style.POINTS ? new double[] {13} : new double[] {2, 24};
        Html sample = Html.tag("svg", trace(series, xs, new double[] {5, 5}))
                .with("width", "26")
                .with("height", "10");
        return Html.tag("li", sample, Html.text(series.name()));
    }
}
