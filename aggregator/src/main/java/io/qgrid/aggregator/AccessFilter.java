package io.qgrid.aggregator;

import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** Refuses requests that lack the token or name a foreign host. */
class AccessFilter {
    private static final Pattern LOOPBACK =
            Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|::1|\\[::1])(:\\d{1,5})?");
    private static final String BEARER = "Bearer ";
    /** These paths need no token: they hold no results, and the page has to load before it can ask for one. */
    private static final Set<String> OPEN_PATHS = Set.of("/", "/openapi.yaml");

    private final String token;
    private final boolean listensOnLoopback;

    AccessFilter(@ConfigProperty(name = "quarkus.http.host") String host) {
        // Not read as configuration, which would expand ${...} in it.
        token = Objects.requireNonNullElse(System.getenv("QGRID_TOKEN"), "").strip();
        listensOnLoopback = LOOPBACK.matcher(host).matches();
    }

    @ServerRequestFilter(preMatching = true)
    Optional<Response> admit(ContainerRequestContext request) {
        if (token.isEmpty()) {
            return listensOnLoopback ? refuseOtherHosts(request) : Optional.empty();
        }
        if (OPEN_PATHS.contains(request.getUriInfo().getPath()) || hasToken(request)) {
            return Optional.empty();
        }
        String cause = "the token is missing or wrong; it is the aggregator's QGRID_TOKEN";
        return Optional.of(new Refusal(Response.Status.UNAUTHORIZED, cause)
                .response()
                .header(HttpHeaders.WWW_AUTHENTICATE, "Bearer")
                .build());
    }

    @ServerResponseFilter
    void label(ContainerResponseContext response) {
        response.getHeaders().putSingle("X-Content-Type-Options", "nosniff");
        response.getHeaders().putSingle(HttpHeaders.CACHE_CONTROL, "no-store");
    }

    private boolean hasToken(ContainerRequestContext request) {
        String header = Objects.requireNonNullElse(request.getHeaderString(HttpHeaders.AUTHORIZATION), "");
        return header.regionMatches(true, 0, BEARER, 0, BEARER.length())
                && MessageDigest.isEqual(
                        header.substring(BEARER.length()).strip().getBytes(StandardCharsets.UTF_8),
                        token.getBytes(StandardCharsets.UTF_8));
    }

    /** Guards against DNS rebinding, where a web page points its own name at 127.0.0.1 to read the results. */
    private static Optional<Response> refuseOtherHosts(ContainerRequestContext request) {
        String host = String.valueOf(request.getUriInfo().getRequestUri().getRawAuthority());
        if (LOOPBACK.matcher(host).matches()) {
            return Optional.empty();
        }
        String cause = "without a token this service answers only to localhost; set QGRID_TOKEN to use another name";
        return Optional.of(
                new Refusal(Response.Status.FORBIDDEN, cause).response().build());
    }
}
