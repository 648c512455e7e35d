package io.qgrid.aggregator.service;

import io.qgrid.aggregator.client.Progress;
import io.qgrid.aggregator.output.Output;
import io.qgrid.aggregator.statistics.Grouping;
import io.qgrid.aggregator.statistics.InstanceSheet;
import io.qgrid.aggregator.statistics.Landscape;
import io.qgrid.aggregator.statistics.Outline;
import io.qgrid.aggregator.statistics.Page;
import io.qgrid.encoding.Encoding;
import io.qgrid.encoding.Encodings;
import io.qgrid.input.InputException;
import io.qgrid.problem.Instance;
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
    @Path("best-multipliers")
    public Page<Map<String, @Nullable Object>> bestMultipliers(@RestPath String id, UriInfo request) {
        Query query = new Query(request);
        boolean bySize = query.grouping("size").bySize();
        return desk.ask(id, statistics -> statistics.bestMultipliers(bySize, query.filter(), query.range()));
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
    @Path("critical-penalties")
    public Page<Map<String, @Nullable Object>> critical(@RestPath String id, UriInfo request) {
        Query query = new Query(request);
        boolean bySize = query.grouping("size").bySize();
        return desk.ask(id, statistics -> statistics.critical(bySize, query.filter(), query.range()));
    }

    @GET
    @Path("outline")
    public Outline outline(@RestPath String id) {
        return desk.ask(id, statistics -> statistics.outline(Query.MAX_LIMIT));
    }

    @GET
    @Path("instances/{instanceId}")
    public InstanceSheet instance(@RestPath String id, @RestPath String instanceId) {
        return InstanceSheet.of(find(id, instanceId));
    }

    @GET
    @Path("instances/{instanceId}/landscape")
    public Landscape landscape(@RestPath String id, @RestPath String instanceId, UriInfo request) {
        Query query = new Query(request);
        Encoding encoding = Encodings.named(query.take("encoding", Encodings.BINARY.label()));
        query.unfiltered();
        return Landscape.of(find(id, instanceId), encoding);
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

    private Instance find(String id, String instanceId) {
        return desk.ask(id, statistics -> statistics.instance(instanceId))
                .orElseThrow(() -> new Refusal(
                        Response.Status.NOT_FOUND,
                        "the experiment has no instance " + InputException.quote(instanceId)));
    }
}
