package org.ipla.experiments.internal.verify;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.type.TypeFactory;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ipla.checks.Claim;
import org.ipla.checks.ClaimContract;
import org.ipla.checks.TextClaim;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.experiments.internal.source.JavaSource;
import org.jspecify.annotations.Nullable;

/**
 * The claims in a user's file: those that its static fields, its static methods with no arguments and its {@link
 * ClaimContract}s give, and an instance of each class that implements {@link Claim}. What is private is a helper, and
 * counts only where one of those gives it.
 */
final class ClaimFile {
    private final Path path;
    private final JavaSource source;
    private final Map<String, LoadedClaim> byId = new LinkedHashMap<>();

    private ClaimFile(Path path, JavaSource source) {
        this.path = path;
        this.source = source;
    }

    static ClaimFile read(Path path, Consumer<String> warnings) throws IOException {
        ClaimFile file = new ClaimFile(path, JavaSource.compile(path));
        try {
            file.source.classes().forEach(file::addMembers);
            file.source.implementationsOf(ClaimContract.class).forEach(file::addContract);
            file.addClasses(warnings);
        } catch (LinkageError | TypeNotPresentException failure) {
            throw new IllegalArgumentException(path + " cannot be loaded: " + failure, failure);
        }
        if (file.byId.isEmpty()) {
            throw new IllegalArgumentException(path + " has no claim; write a class that implements "
                    + Claim.class.getName() + ", or a static field or method that gives claims and is not private");
        }
        return file;
    }

    /** A claim in text brings its own search, which a wrapper would hide. */
    List<Claim> claims() {
        return byId.values().stream()
                .map(one -> one.user() instanceof TextClaim text ? text : (Claim) one)
                .toList();
    }

    /** Returns whether two claims could disturb each other through a static field, if they ran at once. */
    boolean sharesState() {
        return source.hasStaticState();
    }

    /** Reflection promises no order, so members are sorted by name. */
    private void addMembers(Class<?> type) {
        for (Field field : offered(type.getDeclaredFields())) {
            if (givesClaims(field.getGenericType())) {
                field.setAccessible(true);
                addAll(type.getSimpleName() + "." + field.getName(), field.getName(), () -> field.get(null));
            }
        }
        for (Method method : offered(type.getDeclaredMethods())) {
            if (method.getParameterCount() == 0 && givesClaims(method.getGenericReturnType())) {
                method.setAccessible(true);
                addAll(
                        type.getSimpleName() + "." + method.getName() + "()",
                        method.getName(),
                        () -> method.invoke(null));
            }
        }
    }

    private void addContract(Class<?> type) {
        ClaimContract contract = (ClaimContract) source.create(type, "contract");
        addAll(type.getSimpleName() + ".claims()", "", contract::claims);
    }

    /** No class is left out silently, since a report without its claim would still say "passed". */
    private void addClasses(Consumer<String> warnings) {
        List<Class<?>> types = source.implementationsOf(Claim.class);
        for (Class<?> type : types) {
            if (!Modifier.isPrivate(type.getModifiers()) && takesNoArguments(type)) {
                addUnlessListed((Claim) source.create(type, "claim"));
            }
        }
        for (Class<?> type : types) {
            if (byId.values().stream().anyMatch(claim -> type.isInstance(claim.user()))) {
                continue;
            }
            if (!Modifier.isPrivate(type.getModifiers())) {
                throw new IllegalArgumentException(path + ": the claim " + type.getSimpleName()
                        + " cannot be created; make it a static class with a constructor that takes no arguments, list"
                        + " its instances in a static field, or make it private if it is only a helper");
            }
            warnings.accept(path + ": " + type.getSimpleName() + " is private and is not listed, so it is not checked");
        }
    }

    private void addUnlessListed(Claim user) {
        LoadedClaim claim = LoadedClaim.of(user, user.getClass().getSimpleName(), "", source);
        LoadedClaim listed = byId.get(claim.id());
        if (listed == null || listed.user().getClass() != user.getClass()) {
            add(claim);
        }
    }

    private void addAll(String origin, String memberName, Callable<@Nullable Object> member) {
        Object value = source.call(origin, member);
        if (value instanceof Claim) {
            add(origin, memberName, value);
            return;
        }
        Object[] items = source.call(origin, () -> toArray(value));
        for (int i = 0; i < items.length; i++) {
            add(origin + "[" + i + "]", "", items[i]);
        }
    }

    private void add(String origin, String memberName, @Nullable Object item) {
        if (!(item instanceof Claim user)) {
            throw new IllegalArgumentException(path + ": " + origin + " is " + item + ", not a claim");
        }
        if (byId.values().stream().noneMatch(known -> known.user() == user)) {
            add(LoadedClaim.of(user, origin, memberName, source));
        }
    }

    private void add(LoadedClaim claim) {
        LoadedClaim earlier = byId.putIfAbsent(claim.id(), claim);
        if (earlier != null && !earlier.isCopyOf(claim)) {
            throw new IllegalArgumentException(path + ": " + earlier.origin() + " and " + claim.origin()
                    + " have the same id, " + NumberText.quote(claim.id())
                    + "; override id(), or make one private if it only feeds the other");
        }
    }

    private static <M extends Member> List<M> offered(M[] members) {
        return Arrays.stream(members)
                .filter(member -> Modifier.isStatic(member.getModifiers()) && !member.isSynthetic())
                .filter(member -> !Modifier.isPrivate(member.getModifiers()))
                .sorted(Comparator.comparing(Member::getName))
                .toList();
    }

    private static boolean takesNoArguments(Class<?> type) {
        return Arrays.stream(type.getDeclaredConstructors()).anyMatch(each -> each.getParameterCount() == 0);
    }

    /** Goes by the declared type, so that no unrelated method is called. */
    private static boolean givesClaims(Type declared) {
        JavaType type = TypeFactory.defaultInstance().constructType(declared);
        return Stream.of(
                        Stream.of(type),
                        Stream.ofNullable(type.isArrayType() || type.isMapLikeType() ? type.getContentType() : null),
                        Arrays.stream(type.findTypeParameters(Iterable.class)),
                        Arrays.stream(type.findTypeParameters(Stream.class)))
                .flatMap(candidates -> candidates)
                .anyMatch(candidate -> candidate.isTypeOrSubTypeOf(Claim.class));
    }

    private static Object[] toArray(Object claims) {
        if (claims instanceof Iterable<?> iterable) {
            List<Object> items = new ArrayList<>();
            iterable.forEach(items::add);
            return items.toArray();
        }
        if (claims instanceof Map<?, ?> map) {
            return map.values().toArray();
        }
        return claims instanceof Stream<?> stream ? stream.toArray() : (Object[]) claims;
    }
}
