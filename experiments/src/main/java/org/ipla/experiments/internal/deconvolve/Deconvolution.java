package org.ipla.experiments.internal.deconvolve;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ipla.experiments.internal.input.Heap;
import org.ipla.experiments.internal.output.Progress;
import org.ipla.experiments.internal.output.Terminal;
import org.ipla.experiments.internal.picture.Picture;
import org.ipla.experiments.internal.picture.PictureReader;
import org.ipla.sampler.internal.Parallel;

/** Samples exp(−V) for V(x) = |y − Hx|²/(2σ²) + β TV(x), each channel on its own. */
public final class Deconvolution {
    // Bytes per pixel. A running channel needs its solver, chain and histograms; every channel keeps its maps.
    private static final long WORKING_BYTES = 370;
    private static final long KEPT_BYTES = 64;
    private static final long BYTES_PER_LINE = 400;
    private static final long OTHER_BYTES = 24L << 20;

    private final Picture picture;
    private final Settings settings;
    private final double[][] kernel;
    private final Frame frame;
    private final int workers;

    /**
     * Refuses a blur that does not fit the picture, or a picture that does not fit the heap.
     *
     * @param runs how many runs on this picture, this one included, will have their results in memory together
     */
    public Deconvolution(Picture picture, Settings settings, int threads, int runs) {
        this.picture = picture;
        this.settings = settings;
        kernel = settings.blur().kernel(picture.rows(), picture.columns());
        frame = settings.simulate()
                ? Frame.bare(picture.rows(), picture.columns())
                : Frame.padded(picture.rows(), picture.columns(), kernel);
        int channels = picture.channels().size();
        requireHeap(frame, runs * channels);
        int most = Math.min(threads, channels);
        while (most > 1 && bytes(frame, runs * channels, most) > Heap.bytes()) {
            most--;
        }
        workers = most;
    }

    /** Reads a picture, unless its header shows that the heap cannot hold the work on it. */
    public static Picture read(Path path, Terminal terminal) throws IOException {
        return PictureReader.read(path, (rows, columns) -> requireHeap(Frame.bare(rows, columns), 1), terminal::warn);
    }

    public Posterior run(Terminal terminal) {
        terminal.progress("finding the MAP");
        List<Channel> channels;
        try {
            channels = eachChannel(c -> new Channel(settings, kernel, frame, c, picture.channel(c)));
        } finally {
            terminal.progress("");
        }
        double steps = channels.size() * ((double) settings.burnIn() + (double) settings.steps());
        try (Progress progress = Progress.start(terminal, "sampling", steps)) {
            long began = System.nanoTime();
            List<Channel.Result> results = eachChannel(c -> channels.get(c).sample(progress));
            return new Posterior(picture, settings, frame, results, steps * 1e9 / (double) (System.nanoTime() - began));
        }
    }

    private <T> List<T> eachChannel(IntFunction<T> work) {
        return Parallel.run(
                IntStream.range(0, picture.channels().size())
                        .<Callable<T>>mapToObj(c -> () -> work.apply(c))
                        .toList(),
                workers);
    }

    private static long bytes(Frame frame, int keptChannels, int workers) {
        long pixels = (long) frame.rows() * frame.columns();
        long working = WORKING_BYTES * pixels + BYTES_PER_LINE * ((long) frame.rows() + frame.columns());
        return OTHER_BYTES + workers * working + keptChannels * KEPT_BYTES * pixels;
    }

    private static void requireHeap(Frame frame, int keptChannels) {
        long needed = bytes(frame, keptChannels, 1);
        if (needed > Heap.bytes()) {
            boolean margin = frame.rows() > frame.pictureRows() || frame.columns() > frame.pictureColumns();
            throw new IllegalArgumentException("a picture of " + frame.pictureColumns() + " x " + frame.pictureRows()
                    + " pixels" + (margin ? ", with the margin for its blur," : "") + " needs " + ((needed >> 20) + 1)
                    + " MB or more, which is above " + Heap.describe() + "; crop or reduce it, or "
                    + Heap.remedy((double) needed));
        }
    }
}
