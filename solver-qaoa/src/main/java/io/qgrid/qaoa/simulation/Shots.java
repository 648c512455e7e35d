package io.qgrid.qaoa.simulation;

/** Takes measured states, whose bit j is qubit j. The same state may come more than once. */
public interface Shots {
    void add(long state, int count);
}
