package io.qgrid.qaoa.measurement;

/** Takes measured states, whose bit j is qubit j. The same state may come more than once. */
public interface ShotSink {
    void add(long state, int count);
}
