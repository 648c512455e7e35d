package io.qgrid.problem.general;

/** A whole number in {@code low..high}. It takes no decision bit where the two are equal. */
public record Variable(String name, long low, long high) {
    public boolean isBinary() {
        return low == 0 && high == 1;
    }
}
