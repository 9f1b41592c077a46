package org.ipla.experiments.internal.deconvolve;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.experiments.internal.options.RunOptions;
import org.ipla.experiments.internal.picture.GreyScale;
import org.ipla.prox.composite.Penalty;
import org.ipla.prox.internal.Numbers;
import org.ipla.prox.internal.Require;
import org.ipla.sampler.Scheme;
import org.ipla.sampler.internal.imaging.PictureSchedule;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The model, and what the user fixed of the chain. Without τ the rest is tuned; with it, the rest is the paper's. */
public final class DeconvolutionOptions {
    private static final String MAP = "map";
    private static final double PAPER_SIGMA = 0.5;
    private static final double PAPER_BETA = 0.03;
    private static final double PAPER_DELTA = 0.1;
    private static final long PAPER_STEPS = 500;
    // Results are kept as floats, which resolve 3e-5 at a level of 255 and must not overflow.
    private static final double MIN_SIGMA = 1e-3;
    private static final double MIN_TAU = 1e-12;
    private static final double MAX_VALUE = 1e6;

    @Option(names = "--simulate", description = "Blur the picture and add noise first, and report PSNR.")
    boolean simulate;

    @Option(
            names = "--blur",
            paramLabel = "BLUR",
            description = "box:N, gaussian:SD or a kernel file (default: box:9).")
    String blur = "box:9";

    @Option(
            names = "--sigma",
            paramLabel = "S",
            description =
                    "The noise's standard deviation, on the scale 0-255, or in measured data's own units (default: 0.5).")
    private @Nullable Double sigma;

    @Option(names = "--beta", paramLabel = "B", description = "The weight of total variation (default: 0.03).")
    private @Nullable Double beta;

    @Option(
            names = "--tau",
            paramLabel = "T",
            description = "Run the paper's IPLA at this step size; the paper's is 0.001 (default: tune the chain).")
    @Nullable
    Double tau;

    @Option(
            names = "--delta",
            paramLabel = "E",
            description = "The largest error of a prox (default: tuned, or 0.1 with --tau).")
    @Nullable
    Double delta;

    @Option(names = "--start", paramLabel = "X", description = "map, or the level of a flat picture (default: map).")
    private String start = MAP;

    @Option(
            names = "--burn-in",
            paramLabel = "N",
            description = "Steps to leave out of the maps (default: tuned, or 0 with --tau).")
    @Nullable
    Long burnIn;

    @Option(
            names = "--steps",
            paramLabel = "N",
            description = "Steps after the burn-in (default: until the maps are accurate, or 500 with --tau).")
    @Nullable
    Long steps;

    @Mixin
    RunOptions running = new RunOptions();

    double sigma() {
        return requireNonNullElse(sigma, PAPER_SIGMA);
    }

    double beta() {
        return requireNonNullElse(beta, PAPER_BETA);
    }

    /** Returns the level of a flat start; empty to start at the MAP. */
    OptionalDouble flatStart() {
        return start.equalsIgnoreCase(MAP)
                ? OptionalDouble.empty()
                : OptionalDouble.of(NumberText.finite("--start, unless it is 'map',", start));
    }

    /** Refuses values that make no sense, or are out of all proportion to the picture's levels. */
    void requireWithin(GreyScale scale) {
        double unit = scale.magnitude() / GreyScale.STANDARD.magnitude();
        within("--sigma", sigma(), MIN_SIGMA * unit, MAX_VALUE * unit, scale);
        within("--beta", beta(), 0, MAX_VALUE / unit, scale);
        Penalty.totalVariation(beta(), 1, 1);
        within("--tau", requireNonNullElse(tau, unit * unit), MIN_TAU * unit * unit, MAX_VALUE * unit * unit, scale);
        within("--start", flatStart().orElse(0), -MAX_VALUE * unit, MAX_VALUE * unit, scale);
        Require.positive("--delta", requireNonNullElse(delta, PAPER_DELTA));
        long dropped = Require.count("--burn-in", 0, requireNonNullElse(burnIn, 0L));
        long kept = Require.count("--steps", 2, requireNonNullElse(steps, PAPER_STEPS));
        if (Math.max(dropped, kept) > Long.MAX_VALUE / 2) {
            throw new IllegalArgumentException("--burn-in or --steps is too large to count");
        }
    }

    /** Returns a warning if a default is used on a picture in other units. */
    Optional<String> unitsWarning(Path picture, GreyScale scale) {
        if (scale.equals(GreyScale.STANDARD) || (sigma != null && beta != null)) {
            return Optional.empty();
        }
        return Optional.of(
                picture + " is read as stored, with levels from " + Numbers.rounded(scale.black(), 3) + " to "
                        + Numbers.rounded(scale.white(), 3) + ", but the default --sigma and --beta are for 0 to 255."
                        + " Give both in its units; in proportion they are "
                        + Numbers.rounded(PAPER_SIGMA * scale.greyLevel(), 2)
                        + " and " + Numbers.rounded(PAPER_BETA / scale.greyLevel(), 2) + ".");
    }

    /** Returns the paper's IPLA at the user's τ. */
    PictureSchedule paperSchedule(GreyScale scale) {
        return new PictureSchedule(
                Scheme.IPLA,
                requireNonNull(tau),
                requireNonNullElse(delta, Numbers.toDigits(PAPER_DELTA * scale.greyLevel(), 2)),
                requireNonNullElse(burnIn, 0L),
                requireNonNullElse(steps, PAPER_STEPS));
    }

    String describe() {
        return "blur " + blur + ", σ = " + Numbers.exact(sigma()) + ", β = " + Numbers.exact(beta()) + "; from "
                + (flatStart().isPresent() ? "the flat level " + start : "the MAP") + "; seed " + running.seed();
    }

    private static void within(String name, double value, double least, double most, GreyScale scale) {
        if (!(value >= least && value <= most)) {
            String context = "; the limits follow the largest level, " + Numbers.rounded(scale.magnitude(), 3)
                    + ", so subtract any large offset";
            throw new IllegalArgumentException(
                    name + " must be between " + Numbers.rounded(least, 3) + " and " + Numbers.rounded(most, 3)
                            + ", not " + Numbers.exact(value) + (scale.equals(GreyScale.STANDARD) ? "" : context));
        }
    }
}
