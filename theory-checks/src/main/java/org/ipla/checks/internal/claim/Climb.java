package org.ipla.checks.internal.claim;

import static org.ipla.checks.internal.claim.Parameter.CONDITION;
import static org.ipla.checks.internal.claim.Parameter.STEP;
import static org.ipla.checks.internal.claim.Parameter.STEPS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ipla.checks.internal.claim.Judge.Score;
import org.jspecify.annotations.Nullable;

/**
 * Steers a family's cases toward a violation, in episodes. Each draws fresh cases and climbs from the best of them by random
 * moves of every length, doubling a move that gains. The episodes start afresh, since a sharp bound has ridges that would
 * hold one long climb. They take turns to raise the need, which shows a bias that is too small, and the rate, which shows a
 * contraction that is too fast.
 */
record Climb(ClaimSearch search, Family family, Random random) {
    private static final double FRESH_SHARE = 0.35;
    private static final double EPISODE = 150;
    private static final double QUADRATURE_EPISODE = 160;
    private static final Comparator<Score> BY_RANK = Comparator.comparingDouble(Score::rank);

    /** Returns the cases from which to follow the limits: for a closed form the hardest that was drawn, and the hardest. */
    List<Score> run(double budget) {
        int episodes = (int) Math.max(2, Math.round(budget / (family.closedForm() ? EPISODE : QUADRATURE_EPISODE)));
        Score drawn = null;
        Score found = null;
        double began = search.work.spent();
        for (int i = 0; i < episodes; i++) {
            double end = began + budget * (i + 1) / episodes;
            if (i == episodes - 1 && found != null) {
                // The last episode refines the best case of all.
                found = climbed(found, BY_RANK, end, 1e-4);
                break;
            }
            boolean raisesNeed = i % 2 == 0 || search.claim.query.free != null;
            Comparator<Score> order = raisesNeed ? BY_RANK : Comparator.comparingDouble(Climb::rate);
            Score best = null;
            while (search.goesOn(best == null ? end : end - (1 - FRESH_SHARE) * budget / episodes)) {
                for (Setting setting : inSomeDimensions(draw())) {
                    Score fresh = search.isRefuted() ? null : search.tried(setting);
                    drawn = harder(drawn, fresh, BY_RANK);
                    best = harder(best, fresh, order);
                }
            }
            found = harder(found, best == null ? null : climbed(best, order, end, 0.05), BY_RANK);
        }
        found = harder(found, drawn, BY_RANK);
        if (found != null && family.closedForm() && search.claim.query.free != null) {
            found = polished(found, search.work.spent() + budget / 4);
        }
        return Stream.of(family.closedForm() ? drawn : null, found)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    private static @Nullable Score harder(@Nullable Score first, @Nullable Score second, Comparator<Score> order) {
        return first == null || (second != null && order.compare(second, first) > 0) ? second : first;
    }

    /** Returns the slack for each unit of time, negated. The slack alone would lead to k = 0, where every contraction is sharp. */
    private static double rate(Score score) {
        double time = Math.max(1, score.setting().get(STEPS)) / score.setting().relaxation();
        return score.sides().carried() > 0 ? score.sides().logTightness() / Math.min(1, time) : score.rank();
    }

    /** The steps are drawn once the assumptions have had their say on τ, so that they span the chain's relaxation. */
    private Setting draw() {
        Setting setting = Setting.of(family, (parameter, span) -> span.draw(parameter, random));
        double depth = random.nextBoolean() ? 1 : logUniform(1, family.closedForm() ? 1e6 : 3);
        // Long steps are those of the flattest direction.
        setting = random.nextInt(8) == 0 ? setting.with(STEP, setting.get(STEP) * setting.get(CONDITION)) : setting;
        // A quadrature would rather meet an assumption by any means but a shorter step.
        setting = family.closedForm() || random.nextBoolean() ? setting : search.projection.apply(setting, 1, STEP);
        setting = search.projection.apply(setting, depth, null);
        double steps = switch (random.nextInt(4)) {
            case 0 -> Math.ceil(setting.relaxation() * logUniform(1e-2, family.closedForm() ? 100 : 3));
            case 1 -> LawCost.limit(setting);
            default -> setting.get(STEPS);
        };
        return search.projection.apply(setting.with(STEPS, steps), depth, null);
    }

    /** A product's quadrature serves every dimension, unless an error is shared out or an assumption ties τ to d. */
    private List<Setting> inSomeDimensions(Setting setting) {
        List<Setting> all = new ArrayList<>(List.of(setting));
        if (family.method() == Family.Method.PRODUCT && setting.delta() == 0) {
            DoubleStream.of(1, 2, logUniform(3, 1e3), logUniform(1e3, 1e12), logUniform(1e12, 1e36))
                    .mapToObj(d -> setting.with(Parameter.DIMENSION, d))
                    .filter(other -> other != setting
                            && search.claim.assumptions.stream()
                                    .allMatch(one -> one.admits(new Scope(other, null, Double.NaN))))
                    .forEach(all::add);
        }
        return all;
    }

    private Score climbed(Score from, Comparator<Score> order, double end, double shortest) {
        List<Parameter> parameters = List.copyOf(family.spans().keySet());
        List<Limit> limits = Limit.of(family, search.claim);
        Score best = from;
        while (search.goesOn(end)) {
            Map<Parameter, Double> rates = new LinkedHashMap<>();
            Setting base = best.setting();
            if (random.nextInt(4) == 0) {
                rates.putAll(limits.get(random.nextInt(limits.size())).rates());
            }
            while (rates.isEmpty() || random.nextBoolean()) {
                Parameter one = parameters.get(random.nextInt(parameters.size()));
                rates.put(one, random.nextGaussian());
                // No move of a logarithm reaches 0, or leaves it.
                if (base.get(one) == 0 || random.nextInt(8) == 0) {
                    base = base.with(one, family.span(one).draw(one, random));
                }
            }
            for (double length = logUniform(shortest, family.closedForm() ? 20 : 3); search.goesOn(end); length *= 2) {
                Score next = search.tried(search.projection.apply(base.moved(rates, length), 1, null));
                if (next == null || order.compare(next, best) <= 0) {
                    break;
                }
                best = next;
                base = best.setting();
            }
        }
        return best;
    }

    /** Closes in on an edge, one parameter at a time. Random moves would leave only a few digits of a constant there. */
    private Score polished(Score from, double end) {
        Score best = from;
        for (double length = 0.1; Math.abs(length) > 1e-10 && search.goesOn(end); length *= -0.75) {
            for (Parameter one : family.spans().keySet()) {
                Setting moved = one.isWhole() ? best.setting() : best.setting().moved(Map.of(one, length), 1);
                Score next = moved == best.setting() ? null : search.tried(search.projection.apply(moved, 1, null));
                best = next != null && next.rank() > best.rank() ? next : best;
            }
        }
        return best;
    }

    private double logUniform(double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }
}
