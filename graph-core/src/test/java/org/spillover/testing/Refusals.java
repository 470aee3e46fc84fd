package org.spillover.testing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.spillover.InvalidInputException;

/** The assertion for bad input. */
public final class Refusals {
  private Refusals() {}

  /** Asserts an {@link InvalidInputException} whose message holds all the parts. */
  public static void assertRefused(ThrowingCallable call, String... parts) {
    AbstractThrowableAssert<?, ?> refusal =
        assertThatThrownBy(call).isInstanceOf(InvalidInputException.class);
    for (String part : parts) {
      refusal.hasMessageContaining(part);
    }
  }
}
