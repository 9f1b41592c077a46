package org.ipla.checks.internal.linear;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.ipla.prox.internal.formula.Expression.Operator;
import org.ipla.sampler.internal.program.Field;
import org.ipla.sampler.internal.program.Space;
import org.ipla.sampler.internal.program.Step;

/**
 * Runs one step on linear forms. A form's coefficients are those of the n states, then of a constant error, then of
 * the step's normals, and last of the proxes' random errors.
 */
final class Forms<S> implements Space<S, List<S>> {
    private final Field<S> field;
    private final S precision;
    private final S randomError;
    private final int states;
    private final int columns;
    private final Iterator<S> uniforms;
    private int used;
    private int errors;

    private Forms(Field<S> field, S precision, S randomError, int states, int columns, List<S> uniforms) {
        this.field = field;
        this.precision = precision;
        this.randomError = randomError;
        this.states = states;
        this.columns = columns;
        this.uniforms = uniforms.iterator();
        used = states + 1;
    }

    /** A step at one τ, with the number of normals that it can draw. */
    record Source<S>(Field<S> field, Step.Bound<S> step, int states, int normals, S randomError, boolean pushesX) {
        /** Returns the form of each state's next value. */
        List<List<S>> run(S precision, double k, List<S> uniforms) {
            Forms<S> forms = new Forms<>(field, precision, randomError, states, states + 1 + normals, uniforms);
            List<List<S>> before = new ArrayList<>();
            for (int i = 0; i < states; i++) {
                before.add(forms.unit(i));
            }
            List<List<S>> after = step.run(forms, k, before);
            if (pushesX) {
                after.set(0, forms.pushed(after.get(0)));
            }
            return after;
        }
    }

    @Override
    public List<S> combine(S s, List<S> a, S t, List<S> b) {
        List<S> sum = new ArrayList<>(columns);
        for (int j = 0; j < columns; j++) {
            sum.add(field.plus(field.times(s, a.get(j)), field.times(t, b.get(j))));
        }
        return sum;
    }

    @Override
    public List<S> normal() {
        return unit(used++);
    }

    @Override
    public List<S> gradient(List<S> point) {
        return combine(precision, point, field.of(0), point);
    }

    @Override
    public List<S> prox(List<S> point, S step) {
        S one = field.of(1);
        S factor = field.apply(Operator.DIVIDE, one, field.plus(one, field.times(step, precision)));
        return pushed(combine(factor, point, field.of(0), point));
    }

    @Override
    public S uniform() {
        return uniforms.next();
    }

    private List<S> pushed(List<S> form) {
        List<S> moved = new ArrayList<>(form);
        moved.set(states, field.plus(form.get(states), field.of(1)));
        moved.set(columns - ++errors, randomError);
        return moved;
    }

    private List<S> unit(int column) {
        List<S> form = new ArrayList<>(Collections.nCopies(columns, field.of(0)));
        form.set(column, field.of(1));
        return form;
    }
}
