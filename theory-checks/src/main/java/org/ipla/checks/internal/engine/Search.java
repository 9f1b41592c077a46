package org.ipla.checks.internal.engine;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.ipla.checks.Case;
import org.jspecify.annotations.Nullable;

/**
 * Proposes cases, steering toward tight ones (targeted property-based testing: Löscher and Sagonas, ISSTA 2017). Each
 * episode draws fresh cases, then climbs from its tightest. Episodes start afresh because a sharp bound has ridges of
 * tightness 1, which would hold one long climb away from a violation elsewhere. For the same reason every
 * second episode keeps the discrete choices of its first case, and so must make the best of a corner that others leave.
 */
public final class Search {
    private static final int EPISODE = 150;
    private static final double FRESH_SHARE = 0.4;

    private final int episodeLength;
    private final int freshCases;
    private final boolean climbs;
    private int proposed;
    private @Nullable SearchCase best;
    private double bestScore;

    Search(int cases, boolean climbs) {
        this.climbs = climbs;

        episodeLength = Math.max(1, cases / Math.max(1, (cases + EPISODE - 1) / EPISODE));
        freshCases = climbs ? (int) Math.ceil(FRESH_SHARE * episodeLength) : episodeLength;
    }

    /** Returns the largest value that a search of this many cases finds. NaN marks a case that does not count. */
    public static double largest(long seed, int cases, ToDoubleFunction<Case> function) {
        Random random = new Random(seed);
        Search search = new Search(cases, true);
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < cases; i++) {
            SearchCase next = search.next(random);
            double value = function.applyAsDouble(next);
            search.observe(next, value);
            largest = value > largest ? value : largest;
        }
        return largest;
    }

    SearchCase next(Random random) {
        int position = proposed++ % episodeLength;
        if (position == 0) {
            best = null;
            bestScore = Double.NEGATIVE_INFINITY;
        }
        boolean keepsChoices = climbs && (proposed - 1) / episodeLength % 2 == 1;
        if (best == null) {
            return new SearchCase(random.nextLong());
        }
        if (position < freshCases) {
            return keepsChoices ? best.redrawn(random.nextLong()) : new SearchCase(random.nextLong());
        }
        return best.neighbour(random, keepsChoices);
    }

    /** Half the episodes, of either kind, climb a bound's share: its tightness can be 1 on what is carried alone. */
    boolean climbsShare() {
        return ((proposed - 1) / episodeLength + 1) % 4 < 2;
    }

    void observe(SearchCase tried, double score) {
        // Ties move too, so that a climb drifts across a plateau.
        if (score >= bestScore && score > Double.NEGATIVE_INFINITY) {
            best = tried;
            bestScore = score;
        }
    }
}
