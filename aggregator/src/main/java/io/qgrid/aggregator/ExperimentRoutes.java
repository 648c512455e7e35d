package io.qgrid.aggregator;

import io.qgrid.encoding.Encoding;
import io.qgrid.encoding.Encodings;
import io.qgrid.input.InputException;
import io.qgrid.problem.Instance;
import io.qgrid.reporting.output.OutputFile;
import io.qgrid.reporting.progress.Progress;
import io.qgrid.reporting.statistics.Grouping;
import io.qgrid.reporting.statistics.InstanceSheet;
import io.qgrid.reporting.statistics.Landscape;
import io.qgrid.reporting.statistics.Outline;
import io.qgrid.reporting.statistics.Page;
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
    private final StoreAccess access;

    ExperimentRoutes(StoreAccess access) {
        this.access = access;
    }

    @GET
    public Progress progress(@RestPath String id) {
        return access.experiment(access.store(), id).progress();
    }

    @GET
    @Path("statistics")
    public Page<Map<String, @Nullable Object>> statistics(@RestPath String id, UriInfo request) {
        RequestParameters query = new RequestParameters(request);
        Grouping grouping = query.grouping("size", "multiplier");
        return access.ask(id, statistics -> statistics.cells(grouping, query.filter(), query.range()));
    }

    @GET
    @Path("best-multipliers")
    public Page<Map<String, @Nullable Object>> bestMultipliers(@RestPath String id, UriInfo request) {
        RequestParameters query = new RequestParameters(request);
        boolean bySize = query.grouping("size").bySize();
        return access.ask(id, statistics -> statistics.bestMultipliers(bySize, query.filter(), query.range()));
    }

    @GET
    @Path("problems")
    public Page<Map<String, @Nullable Object>> problems(@RestPath String id, UriInfo request) {
        RequestParameters query = new RequestParameters(request);
        return access.ask(id, statistics -> statistics.problems(query.filter(), query.range()));
    }

    @GET
    @Path("jobs")
    public Page<Map<String, @Nullable Object>> jobs(@RestPath String id, UriInfo request) {
        RequestParameters query = new RequestParameters(request);
        return access.ask(id, statistics -> statistics.jobs(query.filter(), query.range()));
    }

    @GET
    @Path("instances")
    public Page<Map<String, @Nullable Object>> instances(@RestPath String id, UriInfo request) {
        RequestParameters query = new RequestParameters(request);
        return access.ask(id, statistics -> statistics.instances(query.filter(), query.range()));
    }

    @GET
    @Path("critical-penalties")
    public Page<Map<String, @Nullable Object>> critical(@RestPath String id, UriInfo request) {
        RequestParameters query = new RequestParameters(request);
        boolean bySize = query.grouping("size").bySize();
        return access.ask(id, statistics -> statistics.critical(bySize, query.filter(), query.range()));
    }

    @GET
    @Path("outline")
    public Outline outline(@RestPath String id) {
        return access.ask(id, statistics -> statistics.outline(RequestParameters.MAX_LIMIT));
    }

    @GET
    @Path("instances/{instanceId}")
    public InstanceSheet instance(@RestPath String id, @RestPath String instanceId) {
        return InstanceSheet.of(find(id, instanceId));
    }

    @GET
    @Path("instances/{instanceId}/landscape")
    public Landscape landscape(@RestPath String id, @RestPath String instanceId, UriInfo request) {
        RequestParameters query = new RequestParameters(request);
        Encoding encoding = Encodings.named(query.take("encoding", Encodings.BINARY.label()));
        query.unfiltered();
        return Landscape.of(find(id, instanceId), encoding);
    }

    @GET
    @Path("files/{name}")
    @Produces(MediaType.WILDCARD)
    public Response file(@RestPath String id, @RestPath String name) throws IOException {
        OutputFile output = OutputFile.named(name);
        FileInputStream file = access.file(id, output);
        return Response.ok(file, output.mediaType())
                .header(HttpHeaders.CONTENT_LENGTH, file.getChannel().size())
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=" + output.fileName())
                .build();
    }

    private Instance find(String id, String instanceId) {
        return access.ask(id, statistics -> statistics.instance(instanceId))
                .orElseThrow(() -> new Refusal(
                        Response.Status.NOT_FOUND,
                        "the experiment has no instance " + InputException.quote(instanceId)));
    }
}
