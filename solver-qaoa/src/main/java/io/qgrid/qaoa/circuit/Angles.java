package io.qgrid.qaoa.circuit;

import io.qgrid.input.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** The unscaled angles of a circuit. Layer k applies {@code exp(-i gamma_k H)}, then {@code exp(-i beta_k sum X)}. */
public record Angles(List<Double> gammas, List<Double> betas) {
    public Angles {
        gammas = List.copyOf(gammas);
        betas = List.copyOf(betas);
    }

    /** Digits that read back as the same double. Those of {@link Double#toString} differ between JDKs. */
    public static String print(double angle) {
        BigDecimal exact = new BigDecimal(angle);
        BigDecimal shorter = exact.round(new MathContext(15));
        return Decimals.print(shorter.doubleValue() == angle ? shorter : exact.round(new MathContext(17)));
    }

    public int layers() {
        return gammas.size();
    }

    public double gamma(int layer) {
        return gammas.get(layer);
    }

    public double beta(int layer) {
        return betas.get(layer);
    }
}
