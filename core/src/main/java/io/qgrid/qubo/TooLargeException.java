package io.qgrid.qubo;

/** A sound job that is past a limit. It ends as {@code skipped}, with this message as the reason. */
public final class TooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public TooLargeException(String reason) {
        super(reason);
    }
}
