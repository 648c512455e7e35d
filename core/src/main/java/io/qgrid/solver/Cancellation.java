package io.qgrid.solver;

import java.util.concurrent.CompletableFuture;

/** A request, from another thread, that a job stop. */
public final class Cancellation {
    private final CompletableFuture<Boolean> requested = new CompletableFuture<>();

    public void request() {
        requested.complete(true);
    }

    public boolean isRequested() {
        return requested.isDone();
    }

    /** For work that cannot poll. Runs at once if the request has been made. */
    public void onRequest(Runnable action) {
        var unused = requested.thenRun(action);
    }
}
