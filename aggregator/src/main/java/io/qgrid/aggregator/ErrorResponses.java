package io.qgrid.aggregator;

import io.qgrid.input.InputException;
import io.qgrid.messaging.GridException;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Locale;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Answers every request that is not served with {@code {"error": ...}}, whichever layer turned it down. */
class ErrorResponses {
    private static final Logger LOG = Logger.getLogger(ErrorResponses.class);
    private static final String NO_ROUTE = "there is no such route; /openapi.yaml lists them";

    /** The router meets a request before the REST layer does, and after it where no resource took it. */
    void addToRouter(@Observes Router router) {
        router.route().order(Integer.MIN_VALUE).handler(ErrorResponses::refuseMalformed);
        for (int status : List.of(400, 404, 405)) {
            router.errorHandler(status, request -> answer(request, status, cause(status)));
        }
    }

    @ServerExceptionMapper
    Response refused(Refusal refusal) {
        return refusal.response().build();
    }

    @ServerExceptionMapper
    Response badInput(InputException e) {
        return refused(new Refusal(Response.Status.BAD_REQUEST, String.valueOf(e.getMessage())));
    }

    @ServerExceptionMapper({GridException.class, IOException.class})
    Response failed(Exception e) {
        return refused(new Refusal(Response.Status.SERVICE_UNAVAILABLE, String.valueOf(e.getMessage())));
    }

    @ServerExceptionMapper({WebApplicationException.class, jakarta.ws.rs.NotFoundException.class})
    Response unmatched(WebApplicationException e) {
        int status = e.getResponse().getStatus();
        return refused(new Refusal(Response.Status.fromStatusCode(status), cause(status)));
    }

    @ServerExceptionMapper
    Response unexpected(RuntimeException e) {
        LOG.error("a request failed", e);
        return refused(new Refusal(
                Response.Status.INTERNAL_SERVER_ERROR, "the request failed; the aggregator's log says why"));
    }

    private static void refuseMalformed(RoutingContext request) {
        try {
            new URI(request.request().uri());
        } catch (URISyntaxException e) {
            answer(
                    request,
                    400,
                    "the address is malformed: " + e.getReason().toLowerCase(Locale.ROOT) + " at index " + e.getIndex()
                            + "; percent-encode it");
            return;
        }
        request.next();
    }

    private static String cause(int status) {
        return switch (status) {
            case 400 -> "the request is malformed";
            case 404 -> NO_ROUTE;
            case 405 -> "the API only reads: use GET";
            case 406 -> "this route has none of the types in the Accept header";
            default -> "the request cannot be served";
        };
    }

    private static void answer(RoutingContext request, int status, String cause) {
        request.response()
                .setStatusCode(status)
                .putHeader(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_JSON)
                .end(new JsonObject().put("error", cause).encode());
    }
}
