package org.ipla.experiments.internal.verify;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.type.TypeFactory;
import java.io.IOException;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.commons.io.function.Uncheck;
import org.ipla.checks.Claim;
import org.ipla.checks.ClaimContract;
import org.ipla.checks.KnownPotential;
import org.ipla.checks.TextClaim;
import org.ipla.checks.Verification;
import org.ipla.experiments.internal.input.Limits;
import org.ipla.experiments.internal.input.NumberText;
import org.ipla.experiments.internal.input.TextFile;
import org.ipla.experiments.internal.potential.Dimension;
import org.ipla.experiments.internal.potential.PotentialCatalogue;
import org.ipla.experiments.internal.source.JavaSource;
import org.jspecify.annotations.Nullable;

/**
 * The claims in a user's file. In Java they are those that its static fields, its static methods with no arguments and its {@link
 * ClaimContract}s give, and an instance of each class that implements {@link Claim}. What is private is a helper, and
 * counts only where one of those gives it.
 */
record ClaimFile(JavaSource source, Map<String, LoadedClaim> byId) {
    /** Returns the verification of a {@code .claims} or a {@code .java} file, on at most so many threads. */
    static Verification verification(Path path, int threads, Consumer<String> warnings) throws IOException {
        if (path.toString().toLowerCase(Locale.ROOT).endsWith(".claims")) {
            // Only the command can resolve the name of a potential.
            List<Claim> claims = TextClaim.parse(
                    path.toString(),
                    TextFile.read(path, Limits.MODEL_BYTES),
                    Map.of("potential", (claim, name) -> claim.on(d -> Uncheck.get(() -> potential(name, d)))));
            return Verification.ofClaims(claims).threads(threads);
        }
        JavaSource source = JavaSource.compile(path);
        // Two claims that ran at once could disturb each other through a static field.
        return Verification.ofClaims(read(source, warnings)).threads(source.hasStaticState() ? 1 : threads);
    }

    private static KnownPotential potential(String name, int dimension) throws IOException {
        return PotentialCatalogue.resolve(name, null, new Dimension(dimension)).known();
    }

    private static List<Claim> read(JavaSource source, Consumer<String> warnings) {
        ClaimFile file = new ClaimFile(source, new LinkedHashMap<>());
        try {
            source.classes().forEach(file::addMembers);
            for (Class<?> type : source.implementationsOf(ClaimContract.class)) {
                ClaimContract contract = (ClaimContract) source.create(type, "contract");
                file.addAll(type.getSimpleName() + ".claims()", "", contract::claims);
            }
            file.addClasses(warnings);
        } catch (LinkageError | TypeNotPresentException failure) {
            throw source.refusal(" cannot be loaded: " + failure);
        }
        if (file.byId.isEmpty()) {
            throw source.refusal(" has no claim; write a class that implements " + Claim.class.getName()
                    + ", or a static field or method that gives claims and is not private");
        }
        // A claim in text brings its own search, which a wrapper would hide.
        return file.byId.values().stream()
                .map(one -> one.user() instanceof TextClaim text ? text : (Claim) one)
                .toList();
    }

    private void addMembers(Class<?> type) {
        String prefix = type.getSimpleName() + ".";
        for (Field field : offered(type.getDeclaredFields(), Field::getGenericType)) {
            addAll(prefix + field.getName(), field.getName(), () -> field.get(null));
        }
        for (Method method : offered(type.getDeclaredMethods(), Method::getGenericReturnType)) {
            if (method.getParameterCount() == 0) {
                addAll(prefix + method.getName() + "()", method.getName(), () -> method.invoke(null));
            }
        }
    }

    /** No class is left out silently, since a report without its claim would still say "passed". */
    private void addClasses(Consumer<String> warnings) {
        List<Class<?>> types = source.implementationsOf(Claim.class);
        for (Class<?> type : types) {
            boolean needsNothing =
                    Arrays.stream(type.getDeclaredConstructors()).anyMatch(each -> each.getParameterCount() == 0);
            if (needsNothing && !Modifier.isPrivate(type.getModifiers())) {
                LoadedClaim claim =
                        LoadedClaim.of((Claim) source.create(type, "claim"), type.getSimpleName(), "", source);
                LoadedClaim listed = byId.get(claim.id());
                if (listed == null || listed.user().getClass() != type) {
                    add(claim);
                }
            }
        }
        for (Class<?> type : types) {
            if (byId.values().stream().anyMatch(claim -> type.isInstance(claim.user()))) {
                continue;
            }
            if (!Modifier.isPrivate(type.getModifiers())) {
                throw source.refusal(": the claim " + type.getSimpleName()
                        + " cannot be created; make it a static class with a constructor that takes no arguments, list"
                        + " its instances in a static field, or make it private if it is only a helper");
            }
            warnings.accept(
                    source + ": " + type.getSimpleName() + " is private and is not listed, so it is not checked");
        }
    }

    private void addAll(String origin, String memberName, Callable<@Nullable Object> member) {
        Object value = source.call(origin, member);
        Object[] items = source.call(origin, () -> toArray(value));
        for (int i = 0; i < items.length; i++) {
            String own = value instanceof Claim ? origin : origin + "[" + i + "]";
            if (!(items[i] instanceof Claim user)) {
                throw source.refusal(": " + own + " is " + items[i] + ", not a claim");
            }
            if (byId.values().stream().noneMatch(known -> known.user() == user)) {
                add(LoadedClaim.of(user, own, value instanceof Claim ? memberName : "", source));
            }
        }
    }

    private void add(LoadedClaim claim) {
        LoadedClaim earlier = byId.putIfAbsent(claim.id(), claim);
        if (earlier != null && !earlier.isCopyOf(claim)) {
            throw source.refusal(": " + earlier.origin() + " and " + claim.origin() + " have the same id, "
                    + NumberText.quote(claim.id()) + "; override id(), or make one private if it only feeds the other");
        }
    }

    /** Reflection promises no order, so members are sorted by name. */
    private static <M extends AccessibleObject & Member> List<M> offered(M[] members, Function<M, Type> type) {
        return Arrays.stream(members)
                .filter(member -> Modifier.isStatic(member.getModifiers()) && !member.isSynthetic())
                .filter(member -> !Modifier.isPrivate(member.getModifiers()) && givesClaims(type.apply(member)))
                .filter(AccessibleObject::trySetAccessible)
                .sorted(Comparator.comparing(Member::getName))
                .toList();
    }

    /** Goes by the declared type, so that no unrelated method is called. */
    private static boolean givesClaims(Type declared) {
        JavaType type = TypeFactory.defaultInstance().constructType(declared);
        List<JavaType> held = new ArrayList<>(List.of(type, type.isContainerType() ? type.getContentType() : type));
        Collections.addAll(held, type.findTypeParameters(Iterable.class));
        Collections.addAll(held, type.findTypeParameters(Stream.class));
        return held.stream().anyMatch(each -> each.isTypeOrSubTypeOf(Claim.class));
    }

    private static Object[] toArray(Object claims) {
        if (claims instanceof Iterable<?> iterable) {
            return StreamSupport.stream(iterable.spliterator(), false).toArray();
        }
        if (claims instanceof Map<?, ?> map) {
            return map.values().toArray();
        }
        return claims instanceof Stream<?> stream
                ? stream.toArray()
                : claims instanceof Object[] array ? array : new Object[] {claims};
    }
}
