package io.qgrid.qaoa.numeric;

/** A short vector of complex numbers in double precision. StrictMath keeps its bits the same on every machine. */
public final class ComplexArray {
    public final double[] re;
    public final double[] im;

    public ComplexArray(int length) {
        re = new double[length];
        im = new double[length];
    }

    public void setPolar(int index, double magnitude, double angle) {
        re[index] = magnitude * StrictMath.cos(angle);
        im[index] = magnitude * StrictMath.sin(angle);
    }

    public void multiply(int index, double byRe, double byIm) {
        double oldRe = re[index];
        re[index] = oldRe * byRe - im[index] * byIm;
        im[index] = oldRe * byIm + im[index] * byRe;
    }

    /** Follows the {@code length} entries at {@code start} with a copy of them times {@code exp(i angle)}. */
    public void extend(int start, int length, double angle) {
        double cos = angle == 0 ? 1 : StrictMath.cos(angle);
        double sin = angle == 0 ? 0 : StrictMath.sin(angle);
        for (int i = start; i < start + length; i++) {
            re[i + length] = re[i] * cos - im[i] * sin;
            im[i + length] = re[i] * sin + im[i] * cos;
        }
    }
}
