package org.ipla.experiments.internal.claim;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.ipla.prox.internal.Numbers;

/** What became of the cases. Each that was not decided is counted under its reason, so that none passes in silence. */
final class Tally {
    private final Map<String, Integer> decided = new LinkedHashMap<>();
    private final Map<String, Integer> unmet = new LinkedHashMap<>();
    private int ties;
    private int open;
    private int vacuous;
    private int failed;
    private String failure = "";
    private int failureDimension = Integer.MAX_VALUE;
    private OptionalDouble tightness = OptionalDouble.empty();

    void begin(Family family) {
        decided.put(family.name(), 0);
    }

    void unmet(String hypothesis) {
        unmet.merge(hypothesis, 1, Integer::sum);
    }

    void failed(String reason, Instance instance) {
        failed++;
        // The lowest dimension is the shortest to print.
        if (instance.setting().dimension() < failureDimension) {
            failureDimension = instance.setting().dimension();
            failure = reason + ", with k = " + Numbers.exact(instance.setting().value(Symbol.K)) + " and "
                    + instance.options();
        }
    }

    void failed(String reason) {
        failure = failed++ == 0 ? reason : failure;
    }

    void count(Instance instance, Comparison sides) {
        Comparison.Result result = sides.result();
        boolean undefined = result == Comparison.Result.UNDEFINED;
        if (undefined && !instance.startsFromInfiniteKl()) {
            failed("a side is undefined, or both are infinite", instance);
        } else if (undefined
                || (result == Comparison.Result.HOLDS
                        && (sides.left().isInfinite() || sides.right().isInfinite()))) {
            vacuous++;
        } else if (result == Comparison.Result.OPEN) {
            open++;
        } else {
            ties += sides.isTie() ? 1 : 0;
            decided.merge(instance.setting().family().name(), 1, Integer::sum);
            tightness = DoubleStream.concat(tightness.stream(), sides.tightness().stream())
                    .max();
        }
    }

    /** Returns the number of cases that met the assumptions and were decided, for each family that was searched. */
    Map<String, Integer> decided() {
        return decided;
    }

    OptionalDouble tightness() {
        return tightness;
    }

    /** Returns why the absence of a counterexample shows nothing, if that is so. */
    Optional<String> whyInconclusive() {
        int total = total();
        if (failed > 0) {
            return Optional.of(failed + (failed == 1 ? " case" : " cases") + " could not be evaluated. In one, "
                    + failure + ". An --assume can leave such cases out.");
        }
        if (open > total) {
            return Optional.of("In " + open + " of " + (open + total)
                    + " cases the numerical error is as large as the gap between the sides.");
        }
        if (total == 0 && vacuous > 0) {
            return Optional.of("A side is infinite in every case that met the assumptions.");
        }
        return total > 0
                ? Optional.empty()
                : Optional.of("No case met the assumptions. The one that failed most often: "
                        + unmet.entrySet().stream()
                                .max(Map.Entry.comparingByValue())
                                .map(Map.Entry::getKey)
                                .orElse("none")
                        + ".");
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (vacuous > 0) {
            notes.add("Cases not counted, as an infinite term such as KL(0) from a point leaves nothing to compare: "
                    + vacuous + ".");
        }
        if (open > 0) {
            notes.add("Cases not counted, as the numerical error is as large as the gap between the sides: " + open
                    + ".");
        }
        if (2 * ties > total()) {
            notes.add("In " + ties + " of the " + total()
                    + " cases the sides agree within their numerical error. That counts as"
                    + " holding, so a gap smaller than the error would not show.");
        }
        return notes;
    }

    private int total() {
        return decided.values().stream().mapToInt(Integer::intValue).sum();
    }
}
