package org.pjo.differential.model;

import jakarta.persistence.Embeddable;

/** A composite id. */
@Embeddable
public record TaskKey(int batch, int seq) {}
