package io.qgrid.aggregator.service;

import io.qgrid.aggregator.client.Progress;
import io.qgrid.aggregator.output.Output;
import io.qgrid.aggregator.statistics.Grouping;
import io.qgrid.aggregator.statistics.Page;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.FileInputStream;
import java.io.IOException;
import java.util.Map;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** The REST API's view of one experiment. */
@Path("/api/v1/experiments/{id}")
@Produces(MediaType.APPLICATION_JSON)
public class ExperimentRoutes {
    private final Desk desk;

    ExperimentRoutes(Desk desk) {
        this.desk = desk;
    }

    @GET
    public Progress progress(@RestPath String id) {
        return desk.experiment(desk.store(), id).progress();
    }

    @GET
    @Path("statistics")
    public Page<Map<String, @Nullable Object>> statistics(@RestPath String id, UriInfo request) {
        Query query = new Query(request);
        Grouping grouping = query.grouping("size", "multiplier");
        return desk.ask(id, statistics -> statistics.cells(grouping, query.filter(), query.range()));
    }

    @GET
    @Path("best")
    public Page<Map<String, @Nullable Object>> best(@RestPath String id, UriInfo request) {
        Query query = new Query(request);
        boolean bySize = query.grouping("size").bySize();
        return desk.ask(id, statistics -> statistics.best(bySize, query.filter(), query.range()));
    }

    @GET
    @Path("problems")
    public Page<Map<String, @Nullable Object>> problems(@RestPath String id, UriInfo request) {
        Query query = new Query(request);
        return desk.ask(id, statistics -> statistics.problems(query.filter(), query.range()));
    }

    @GET
    @Path("jobs")
    public Page<Map<String, @Nullable Object>> jobs(@RestPath String id, UriInfo request) {
        Query query = new Query(request);
        return desk.ask(id, statistics -> statistics.jobs(query.filter(), query.range()));
    }

    @GET
    @Path("instances")
    public Page<Map<String, @Nullable Object>> instances(@RestPath String id, UriInfo request) {
        Query query = new Query(request);
        return desk.ask(id, statistics -> statistics.instances(query.filter(), query.range()));
    }

    @GET
    @Path("files/{name}")
    @Produces(MediaType.WILDCARD)
    public Response file(@RestPath String id, @RestPath String name) throws IOException {
        Output output = Output.named(name);
        FileInputStream file = desk.file(id, output);
        return Response.ok(file, output.mediaType())
                .header(HttpHeaders.CONTENT_LENGTH, file.getChannel().size())
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=" + output.fileName())
                .build();
    }
}
