/** What keeps a user's JUnit or Surefire set-up from hiding a violated check. Not API. */
@NullMarked
package org.ipla.checks.internal.junit;

import org.jspecify.annotations.NullMarked;
