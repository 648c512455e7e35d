package io.qgrid.reporting.progress;

/** A record that could not be used, by its place in Kafka. */
public record DeadLetter(String topic, int partition, long offset, String cause) {}
