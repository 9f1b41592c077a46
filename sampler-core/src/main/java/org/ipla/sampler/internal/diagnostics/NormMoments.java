package org.ipla.sampler.internal.diagnostics;

/** Streams |X|², |X|⁴ and |X|⁶ along one chain. */
public final class NormMoments {
    private final BatchMeans second = new BatchMeans();
    private final BatchMeans fourth = new BatchMeans();
    private final BatchMeans sixth = new BatchMeans();

    public void add(double squaredNorm) {
        second.add(squaredNorm);
        fourth.add(squaredNorm * squaredNorm);
        sixth.add(squaredNorm * squaredNorm * squaredNorm);
    }

    public BatchMeans of(int m) {
        return switch (m) {
            case 2 -> second;
            case 4 -> fourth;
            case 6 -> sixth;
            default -> throw new IllegalArgumentException("moments 2, 4 and 6 are recorded, not " + m);
        };
    }
}
