package org.pjo.samples.shop;

import jakarta.persistence.Embeddable;
import org.jspecify.annotations.Nullable;

/** A postal address, kept inside the entity that has it. */
@Embeddable
public record Address(
        @Nullable String street,
        @Nullable String city,
        @Nullable String state,
        @Nullable String country,
        @Nullable String postalCode) {}
