package org.ipla.experiments.internal.verify;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.ipla.checks.Case;
import org.ipla.checks.Claim;
import org.ipla.checks.Inequality;
import org.ipla.experiments.internal.source.JavaSource;

/**
 * A user's claim whose description has been read once, so that a fault in it is refused before any search.
 *
 * @param origin where in the file the claim was found
 */
record LoadedClaim(Claim user, String origin, String id, String statement, String source, String family, int cases)
        implements Claim {
    /** An anonymous class has no name to serve as its id, so it takes that of the field or method that gives it. */
    static LoadedClaim of(Claim user, String origin, String memberName, JavaSource file) {
        String ownId = file.call("id() of " + origin, user::id);
        String id = ownId.isEmpty() ? memberName : ownId;
        if (id.isBlank()) {
            throw new IllegalArgumentException("the claim " + origin + " needs a name: override id()");
        }
        String source = file.call("source() of " + origin, user::source);
        return new LoadedClaim(
                user,
                origin,
                id,
                file.call("statement() of " + origin, user::statement),
                source.isEmpty() ? id : source,
                file.call("family() of " + origin, user::family),
                file.<Integer>call("cases() of " + origin, user::cases));
    }

    @Override
    public Inequality evaluate(Case c) {
        return user.evaluate(c);
    }

    /** Returns whether the two have one class and equal fields, as when a list calls a method that was also found. */
    boolean isCopyOf(LoadedClaim other) {
        return user.getClass() == other.user.getClass()
                && Stream.<Class<?>>iterate(user.getClass(), Objects::nonNull, Class::getSuperclass)
                        .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
                        .allMatch(field -> Modifier.isStatic(field.getModifiers()) || agreeOn(field, other));
    }

    private boolean agreeOn(Field field, LoadedClaim other) {
        try {
            return field.trySetAccessible() && Objects.deepEquals(field.get(user), field.get(other.user));
        } catch (IllegalAccessException closed) {
            return false;
        }
    }
}
