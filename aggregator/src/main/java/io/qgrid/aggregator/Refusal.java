package io.qgrid.aggregator;

import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Map;

/** A request that is not served. Its message goes to the caller as {@code {"error": ...}}. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Response.Status status;

    Refusal(Response.Status status, String cause) {
        super(cause);
        this.status = status;
    }

    Response.ResponseBuilder response() {
        return Response.status(status)
                .type(MediaType.APPLICATION_JSON_TYPE)
                .entity(Map.of("error", String.valueOf(getMessage())));
    }
}
