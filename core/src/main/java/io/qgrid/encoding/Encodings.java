package io.qgrid.encoding;

import io.qgrid.input.Names;
import java.util.List;

/** The encodings by name. */
public final class Encodings {
    public static final Encoding BINARY = new BinaryEncoding();

    public static final List<Encoding> ALL =
            List.of(BINARY, new OneHotEncoding(), new PairwiseEncoding(), UnbalancedEncoding.USUAL);

    private Encodings() {}

    /** Reads a name such as {@code binary} or {@code unbalanced:l1=0.1,l2=0.5}. */
    public static Encoding named(String label) {
        String[] parts = label.split(":", 2);
        Encoding encoding = Names.find("encoding", parts[0], ALL, Encoding::label);
        return parts.length == 1 ? encoding : encoding.with(parts[1]);
    }
}
