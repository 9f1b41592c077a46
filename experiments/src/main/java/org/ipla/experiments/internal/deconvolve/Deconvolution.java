package org.ipla.experiments.internal.deconvolve;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ipla.experiments.internal.input.Heap;
import org.ipla.experiments.internal.output.Progress;
import org.ipla.experiments.internal.output.Terminal;
import org.ipla.experiments.internal.picture.Picture;
import org.ipla.experiments.internal.picture.PictureReader;
import org.ipla.prox.internal.imaging.ModeVariances;
import org.ipla.prox.internal.imaging.PaddedGrid;
import org.ipla.sampler.internal.Parallel;
import org.ipla.sampler.internal.imaging.MapAccuracy;
import org.ipla.sampler.internal.imaging.PictureSchedule;
import org.ipla.sampler.internal.imaging.PilotTuning;
import org.ipla.sampler.internal.imaging.StepRule;

/** Samples exp(−V) for V(x) = |y − Hx|²/(2σ²) + β TV(x), each channel on its own. */
public final class Deconvolution {
    // Bytes per pixel. A running channel needs its solver, chain and histograms; every channel keeps its maps.
    private static final long WORKING_BYTES = 412;
    private static final long PILOT_BYTES = 480;
    private static final long MARGIN_BYTES = 38;
    private static final long BAND_VECTORS = 16;
    private static final long KEPT_BYTES = 64;
    private static final long BYTES_PER_LINE = 400;
    private static final long OTHER_BYTES = 24L << 20;
    private static final long TYPICAL_STEPS = 1500;

    private static final String IMPROPER =
            "With --beta 0 there is no posterior, since exp(-V) has no finite integral: the blur"
                    + " removes a frequency, or draws on pixels beyond the edge. Give a positive --beta.";

    private final Picture picture;
    private final DeconvolutionOptions settings;
    private final double[][] kernel;
    private final PaddedGrid grid;
    private final int workers;
    private final List<String> warnings = new ArrayList<>();

    /**
     * Refuses a blur that does not fit the picture, a picture that does not fit the heap, or to tune where there is no
     * posterior.
     *
     * @param runs how many runs on this picture, this one included, will have their results in memory together
     */
    public Deconvolution(Picture picture, DeconvolutionOptions settings, int runs) throws IOException {
        this.picture = picture;
        this.settings = settings;
        settings.requireWithin(picture.scale());
        kernel = PointSpread.kernel(settings.blur, picture.rows(), picture.columns());
        grid = settings.simulate
                ? PaddedGrid.bare(picture.rows(), picture.columns())
                : PaddedGrid.padded(picture.rows(), picture.columns(), kernel);
        int channels = picture.channels().size();
        requireHeap(grid, settings.tau == null, runs * channels);
        PointSpread.warning(settings.blur, kernel).ifPresent(warnings::add);
        if (settings.beta() == 0 && modes().isImproper()) {
            if (settings.tau == null) {
                throw new IllegalArgumentException(IMPROPER);
            }
            warnings.add(IMPROPER);
        }
        int most = Math.min(settings.running.threads(), channels);
        while (most > 1 && bytes(grid, settings.tau == null, runs * channels, most) > Heap.bytes()) {
            most--;
        }
        workers = most;
    }

    /** Reads a picture, unless its header shows that the heap cannot hold the work on it. */
    public static Picture read(Path path, Terminal terminal) throws IOException {
        return PictureReader.read(path, Deconvolution::requireHeap, terminal::warn);
    }

    /** Returns what is known to be wrong before the run, which may take minutes. The posterior repeats it. */
    List<String> warnings() {
        return List.copyOf(warnings);
    }

    public Posterior run(Terminal terminal) {
        int count = picture.channels().size();
        List<Channel> channels;
        PilotTuning tuning = null;
        try {
            terminal.progress("finding the MAP");
            channels = eachChannel(0, count, c -> new Channel(settings, kernel, grid, c, picture));
            if (settings.tau == null) {
                terminal.progress("measuring the step's bias");
                tuning = PilotTuning.of(
                        new StepRule(modes(), picture.scale().magnitude()),
                        channels.get(0)::measureBias,
                        settings.delta,
                        settings.burnIn,
                        settings.steps);
            }
        } finally {
            terminal.progress("");
        }
        PictureSchedule schedule = tuning == null ? settings.paperSchedule(picture.scale()) : tuning.schedule();
        List<Channel.Result> results = new ArrayList<>();
        long began = System.nanoTime();
        if (schedule.steps().isEmpty()) {
            // The first channel finds the length for all.
            results.addAll(sample(channels, 0, 1, schedule, terminal));
            schedule = schedule.withSteps(results.get(0).steps());
        }
        results.addAll(sample(channels, results.size(), count, schedule, terminal));
        double steps =
                count * ((double) schedule.burnIn() + (double) results.get(0).steps());
        double rate = steps * 1e9 / (double) (System.nanoTime() - began);
        MapAccuracy worst = results.stream()
                .map(Channel.Result::accuracy)
                .min(Comparator.comparingDouble(MapAccuracy::draws))
                .orElseThrow();
        TuningText text = tuning == null ? null : new TuningText(tuning, worst);
        return new Posterior(picture, settings, grid, schedule, text, results, rate, warnings());
    }

    private ModeVariances modes() {
        return new ModeVariances(grid, kernel, settings.sigma(), settings.beta());
    }

    private List<Channel.Result> sample(
            List<Channel> channels, int from, int to, PictureSchedule schedule, Terminal terminal) {
        double steps = (double) schedule.burnIn() + (double) schedule.steps().orElse(TYPICAL_STEPS);
        String label = schedule.steps().isPresent() ? "sampling" : "sampling until the maps are accurate (a guess)";
        try (Progress progress = Progress.start(terminal, label, (to - from) * steps)) {
            return eachChannel(from, to, c -> channels.get(c).sample(schedule, progress));
        }
    }

    private <T> List<T> eachChannel(int from, int to, IntFunction<T> work) {
        return Parallel.run(
                IntStream.range(from, to)
                        .<Callable<T>>mapToObj(c -> () -> work.apply(c))
                        .toList(),
                workers);
    }

    private static long bytes(PaddedGrid grid, boolean tuned, int keptChannels, int workers) {
        long pixels = (long) grid.rows() * grid.columns();
        long marginRows = (long) grid.rows() - grid.pictureRows();
        long marginColumns = (long) grid.columns() - grid.pictureColumns();
        // Each band of the margin has two sets of complex triangular factors, for half the frequencies along it.
        long bands = 8
                * (marginRows * (marginRows + BAND_VECTORS) * grid.columns()
                        + marginColumns * (marginColumns + BAND_VECTORS) * grid.rows());
        long margin = grid.hasMargin() ? MARGIN_BYTES * pixels + bands : 0;
        long lines = BYTES_PER_LINE * ((long) grid.rows() + grid.columns());
        long chain = WORKING_BYTES * pixels + margin + lines;
        long pilot = tuned ? PILOT_BYTES * pixels + 2 * margin + lines : 0;
        return OTHER_BYTES + Math.max(workers * chain, pilot) + keptChannels * KEPT_BYTES * pixels;
    }

    static void requireHeap(int rows, int columns) {
        requireHeap(PaddedGrid.bare(rows, columns), false, 1);
    }

    private static void requireHeap(PaddedGrid grid, boolean tuned, int keptChannels) {
        long needed = bytes(grid, tuned, keptChannels, 1);
        if (needed > Heap.bytes()) {
            throw new IllegalArgumentException("a picture of " + grid.pictureColumns() + " x " + grid.pictureRows()
                    + " pixels" + (grid.hasMargin() ? ", with the margin for its blur," : "") + " needs "
                    + ((needed >> 20) + 1)
                    + " MB or more, which is above " + Heap.describe() + "; crop or reduce it, or "
                    + Heap.remedy((double) needed));
        }
    }
}
