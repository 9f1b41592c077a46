/** {@code ipla verify} and its reports. Not API. Start at {@code VerifyCommand}. */
@NullMarked
package org.ipla.experiments.internal.verify;

import org.jspecify.annotations.NullMarked;
