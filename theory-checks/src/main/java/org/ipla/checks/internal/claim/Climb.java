package org.ipla.checks.internal.claim;

import static org.ipla.checks.internal.claim.Parameter.CONDITION;
import static org.ipla.checks.internal.claim.Parameter.DIMENSION;
import static org.ipla.checks.internal.claim.Parameter.STEP;
import static org.ipla.checks.internal.claim.Parameter.STEPS;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ipla.checks.internal.claim.Judge.Score;

/**
 * Steers a family's cases toward a violation, in episodes. Each draws fresh cases and climbs from the best of them by random
 * moves of every length, doubling a move that gains. The episodes start afresh, since a sharp bound has ridges that would
 * hold one long climb. They take turns to raise the need, which shows a bias that is too small, and the rate, which shows a
 * contraction that is too fast.
 */
record Climb(
        Family family,
        Conjecture claim,
        Projection projection,
        LawCost work,
        Random random,
        Function<Setting, Optional<Score>> trial,
        BooleanSupplier isOver) {
    private static final double FRESH_SHARE = 0.35;
    private static final double EPISODE = 150;
    private static final double QUADRATURE_EPISODE = 160;

    /** Returns the cases from which to follow the limits: the hardest, and for a closed form also the hardest that was drawn. */
    List<Score> run(double budget) {
        int episodes = (int) Math.max(2, Math.round(budget / (family.closedForm() ? EPISODE : QUADRATURE_EPISODE)));
        Comparator<Score> byRank = Comparator.comparingDouble(Score::rank);
        List<Score> drawn = new ArrayList<>();
        List<Score> found = new ArrayList<>();
        double began = work.spent();
        for (int i = 0; i < episodes; i++) {
            Comparator<Score> order =
                    i % 2 == 0 || claim.hasFreeName() ? byRank : Comparator.comparingDouble(Climb::rate);
            double end = began + budget * (i + 1) / episodes;
            double endOfDraws = end - (1 - FRESH_SHARE) * budget / episodes;
            // The last episode refines the best case of all.
            boolean refines = i == episodes - 1 && !found.isEmpty();
            Score best = refines ? Collections.max(found, byRank) : null;
            while (!refines && work.spent() < (best == null ? end : endOfDraws) && !isOver.getAsBoolean()) {
                for (Setting setting : inSomeDimensions(draw())) {
                    Score fresh =
                            isOver.getAsBoolean() ? null : trial.apply(setting).orElse(null);
                    if (fresh != null) {
                        drawn.add(fresh);
                        best = best == null || order.compare(fresh, best) > 0 ? fresh : best;
                    }
                }
            }
            if (best != null) {
                found.add(climbed(best, refines ? byRank : order, end, refines ? 1e-4 : 0.05));
            }
            drawn.stream().max(byRank).ifPresent(hardest -> drawn.retainAll(List.of(hardest)));
        }
        Stream<Score> hardest = Stream.concat(found.stream(), drawn.stream()).max(byRank).stream();
        return Stream.concat(family.closedForm() ? drawn.stream() : Stream.empty(), hardest)
                .distinct()
                .toList();
    }

    /** Returns the slack for each unit of time, negated. The slack alone would lead to k = 0, where every contraction is sharp. */
    private static double rate(Score score) {
        double time = Math.max(1, score.setting().get(STEPS)) / score.setting().relaxation();
        return score.sides().carried() > 0 ? score.sides().logTightness() / Math.min(1, time) : score.rank();
    }

    /** The steps are drawn once the assumptions have had their say on τ, so that they span the chain's relaxation. */
    private Setting draw() {
        Setting setting = Setting.draw(family, random);
        double depth = random.nextBoolean() ? 1 : logUniform(1, family.closedForm() ? 1e6 : 3);
        // Long steps are those of the flattest direction.
        setting = random.nextInt(8) == 0 ? setting.with(STEP, setting.get(STEP) * setting.get(CONDITION)) : setting;
        // A quadrature would rather meet an assumption by any means but a shorter step.
        setting = family.closedForm() || random.nextBoolean() ? setting : projection.apply(setting, 1, STEP);
        setting = projection.apply(setting, depth, null);
        double steps = switch (random.nextInt(4)) {
            case 0 -> Math.ceil(setting.relaxation() * logUniform(1e-2, family.closedForm() ? 100 : 3));
            case 1 -> LawCost.limit(setting);
            default -> setting.get(STEPS);
        };
        return projection.apply(setting.with(STEPS, steps), depth, null);
    }

    /** A product's quadrature serves every dimension, unless an error is shared out or an assumption ties τ to d. */
    private List<Setting> inSomeDimensions(Setting setting) {
        if (family.method() != Family.Method.PRODUCT || setting.delta() > 0) {
            return List.of(setting);
        }
        return Stream.concat(
                        Stream.of(setting),
                        DoubleStream.of(1, 2, logUniform(3, 1e3), logUniform(1e3, 1e12), logUniform(1e12, 1e36))
                                .mapToObj(d -> setting.with(DIMENSION, d))
                                .filter(other -> other != setting
                                        && projection.unmet(other).isEmpty()))
                .toList();
    }

    private Score climbed(Score from, Comparator<Score> order, double end, double shortest) {
        List<Parameter> parameters = List.copyOf(family.spans().keySet());
        List<Limit> limits = Limit.of(family, claim);
        Score best = from;
        while (work.spent() < end && !isOver.getAsBoolean()) {
            Map<Parameter, Double> rates = new LinkedHashMap<>();
            Setting base = best.setting();
            if (random.nextInt(4) == 0) {
                rates.putAll(limits.get(random.nextInt(limits.size())).rates());
            }
            while (rates.isEmpty() || random.nextBoolean()) {
                Parameter one = parameters.get(random.nextInt(parameters.size()));
                rates.put(one, random.nextGaussian());
                // No move of a logarithm reaches 0, or leaves it.
                base = base.get(one) == 0 || random.nextInt(8) == 0
                        ? base.with(one, family.span(one).draw(one, random))
                        : base;
            }
            double length = logUniform(shortest, family.closedForm() ? 20 : 3);
            for (boolean gains = true; gains && work.spent() < end && !isOver.getAsBoolean(); length *= 2) {
                Optional<Score> next = trial.apply(projection.apply(base.moved(rates, length), 1, null));
                gains = next.isPresent() && order.compare(next.get(), best) > 0;
                best = gains ? next.get() : best;
                base = best.setting();
            }
        }
        return best;
    }

    private double logUniform(double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }
}
