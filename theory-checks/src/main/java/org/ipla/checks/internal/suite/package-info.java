/** What {@code ipla verify} runs when it is given no potential. Not API. */
@NullMarked
package org.ipla.checks.internal.suite;

import org.jspecify.annotations.NullMarked;
