package org.ipla.checks.internal.junit;

import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.platform.engine.UniqueId;

/**
 * Keeps a violated check from passing as a flaky test. With reruns on, Surefire forgives a failure if any test of the
 * same name passes. So a test of a parameterized class is named with its invocation's number, and a failure is final.
 */
public final class NoFlakes implements InvocationInterceptor {
    private static final Map<String, AssertionError> FAILED = new ConcurrentHashMap<>();

    @Override
    @SuppressWarnings("unchecked") // A container takes the place of a container.
    public <T> T interceptTestFactoryMethod(
            Invocation<T> invocation, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        T tests = invocation.proceed();
        return tests instanceof DynamicContainer container
                ? (T) DynamicContainer.dynamicContainer(
                        container.getDisplayName(), container.getChildren().map(test -> numbered(test, context)))
                : tests;
    }

    @Override
    public void interceptDynamicTest(
            Invocation<Void> invocation, DynamicTestInvocationContext test, ExtensionContext context) throws Throwable {
        AssertionError earlier = FAILED.get(context.getUniqueId());
        if (earlier != null) {
            invocation.skip();
            throw earlier;
        }
        try {
            invocation.proceed();
        } catch (AssertionError failure) {
            FAILED.put(context.getUniqueId(), failure);
            throw failure;
        }
    }

    private static DynamicNode numbered(DynamicNode node, ExtensionContext context) {
        return node instanceof DynamicTest test
                ? DynamicTest.dynamicTest(
                        test.getDisplayName() + invocationNumbers(context),
                        test.getTestSourceUri().orElse(null),
                        test.getExecutable())
                : node;
    }

    private static String invocationNumbers(ExtensionContext context) {
        return UniqueId.parse(context.getUniqueId()).getSegments().stream()
                .map(UniqueId.Segment::getValue)
                .filter(value -> value.startsWith("#"))
                .map(value -> "[" + value.substring(1) + "]")
                .collect(Collectors.joining());
    }
}
