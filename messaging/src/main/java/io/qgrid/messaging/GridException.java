package io.qgrid.messaging;

import org.jspecify.annotations.Nullable;

/** The grid cannot be reached or cannot go on. The message is for users, and holds no secret. */
public final class GridException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public GridException(String message) {
        super(message);
    }

    public GridException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
