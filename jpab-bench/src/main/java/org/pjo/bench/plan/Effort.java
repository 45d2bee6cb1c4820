package org.pjo.bench.plan;

/**
 * How much work each JVM does.
 *
 * @param objects the entities in the database
 * @param warmUpMillis how long Retrieve, Query and Update run before they are measured
 * @param measureMillis how long they are measured
 * @param rehearsals how often all objects are persisted and removed, unmeasured, before the first phase
 * @param seed decides the data and every random choice
 */
public record Effort(int objects, long warmUpMillis, long measureMillis, int rehearsals, long seed) {}
