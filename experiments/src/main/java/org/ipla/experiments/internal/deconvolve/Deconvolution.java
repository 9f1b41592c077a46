package org.ipla.experiments.internal.deconvolve;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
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
import org.ipla.prox.internal.fourier.PaddedGrid;
import org.ipla.sampler.Noise;
import org.ipla.sampler.internal.Parallel;
import org.ipla.sampler.internal.imaging.MapAccuracy;
import org.ipla.sampler.internal.imaging.PictureChain;
import org.ipla.sampler.internal.imaging.PictureModel;
import org.ipla.sampler.internal.imaging.PictureModel.Channel;
import org.ipla.sampler.internal.imaging.PictureSchedule;
import org.ipla.sampler.internal.imaging.PilotTuning;
import org.ipla.sampler.internal.imaging.StepRule;

/** Samples exp(−V) for V(x) = |y − Hx|²/(2σ²) + β TV(x), each channel on its own. */
public final class Deconvolution {
    // Bytes per pixel. A running channel needs its solver, chain and histograms, and the pilot as much for its two
    // solvers.
    // Every channel keeps its maps.
    private static final long WORKING_BYTES = 336;
    private static final long MARGIN_BYTES = 42;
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
    private final PictureModel model;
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
        int rows = picture.rows();
        int columns = picture.columns();
        double[][] kernel = PointSpread.kernel(settings.blur, rows, columns);
        PaddedGrid grid = settings.simulate ? PaddedGrid.bare(rows, columns) : PaddedGrid.padded(rows, columns, kernel);
        model = new PictureModel(grid, kernel, settings.sigma(), settings.beta());
        int channels = picture.channels().size();
        workers = Math.min(settings.running.threads(), channelsThatFit(grid, runs * channels));
        PointSpread.warning(settings.blur, kernel).ifPresent(warnings::add);
        if (settings.beta() == 0 && new StepRule(model).isImproper()) {
            if (settings.tau == null) {
                throw new IllegalArgumentException(IMPROPER);
            }
            warnings.add(IMPROPER);
        }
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
            channels = eachChannel(0, count, this::findMap);
            if (settings.tau == null) {
                terminal.progress("measuring the step's bias");
                double level = picture.scale().magnitude();
                tuning = PilotTuning.of(
                        channels.get(0), level, settings.running.seed(), settings.delta, settings.burnIn);
            }
        } finally {
            terminal.progress("");
        }
        if (!channels.stream().allMatch(Channel::mapConverged)) {
            warnings.add("The search for the MAP stopped short of its tolerance.");
        }
        PictureSchedule schedule = tuning == null
                ? settings.paperSchedule(picture.scale())
                : tuning.schedule().withSteps(settings.steps);
        List<PictureChain.Result> results = new ArrayList<>();
        long began = System.nanoTime();
        if (schedule.steps() == null) {
            // The first channel finds the length for all.
            results.addAll(sample(channels, 0, 1, schedule, terminal));
            schedule = schedule.withSteps(results.get(0).steps());
        }
        results.addAll(sample(channels, results.size(), count, schedule, terminal));
        double steps = (double) schedule.burnIn() + (double) results.get(0).steps();
        double rate = count * steps * 1e9 / (double) (System.nanoTime() - began);
        MapAccuracy worst = results.stream()
                .map(PictureChain.Result::accuracy)
                .min(Comparator.comparingDouble(MapAccuracy::draws))
                .orElseThrow();
        TuningText text = tuning == null ? null : new TuningText(tuning, worst);
        return new Posterior(picture, settings, model.grid(), schedule, text, results, rate, warnings());
    }

    private Channel findMap(int index) {
        double[] levels = picture.channel(index);
        if (settings.simulate) {
            // Chains have positive indices, so this stream is independent of theirs.
            model.simulate(levels, Noise.of(settings.running.seed(), -1L - index));
        }
        return model.findMap(levels, picture.scale().greyLevel());
    }

    private List<PictureChain.Result> sample(
            List<Channel> channels, int from, int to, PictureSchedule schedule, Terminal terminal) {
        double steps = (double) schedule.burnIn() + (double) requireNonNullElse(schedule.steps(), TYPICAL_STEPS);
        String label = schedule.steps() != null ? "sampling" : "sampling until the maps are accurate (a guess)";
        try (Progress progress = Progress.start(terminal, label, (to - from) * steps)) {
            return eachChannel(from, to, c -> {
                double[] start = channels.get(c).map().clone();
                settings.flatStart().ifPresent(level -> Arrays.fill(start, level));
                Noise noise = Noise.of(settings.running.seed(), c + 1);
                return new PictureChain(channels.get(c), schedule).run(start, noise, () -> progress.advance(1));
            });
        }
    }

    private <T> List<T> eachChannel(int from, int to, IntFunction<T> work) {
        return Parallel.run(
                IntStream.range(from, to)
                        .<Callable<T>>mapToObj(c -> () -> work.apply(c))
                        .toList(),
                workers);
    }

    static void requireHeap(int rows, int columns) {
        channelsThatFit(PaddedGrid.bare(rows, columns), 1);
    }

    /** Returns how many of the channels that are kept can run at once, and refuses if none can. */
    private static int channelsThatFit(PaddedGrid grid, int kept) {
        long pixels = (long) grid.rows() * grid.columns();
        long marginRows = (long) grid.rows() - grid.pictureRows();
        long marginColumns = (long) grid.columns() - grid.pictureColumns();
        // Each band of the margin has a complex triangular factor for half the frequencies along it.
        long bands = 4 * marginRows * (marginRows + BAND_VECTORS) * grid.columns()
                + 4 * marginColumns * (marginColumns + BAND_VECTORS) * grid.rows();
        long margin = grid.hasMargin() ? MARGIN_BYTES * pixels + bands : 0;
        long chain = WORKING_BYTES * pixels + margin + BYTES_PER_LINE * ((long) grid.rows() + grid.columns());
        long needed = OTHER_BYTES + chain + margin + kept * KEPT_BYTES * pixels;
        if (needed > Heap.bytes()) {
            throw new IllegalArgumentException("a picture of " + grid.pictureColumns() + " x " + grid.pictureRows()
                    + " pixels" + (grid.hasMargin() ? ", with the margin for its blur," : "") + " needs "
                    + ((needed >> 20) + 1) + " MB or more, which is above " + Heap.describe()
                    + "; crop or reduce it, or " + Heap.remedy((double) needed));
        }
        return (int) Math.min(kept, 1 + (Heap.bytes() - needed) / chain);
    }
}
