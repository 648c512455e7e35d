package io.qgrid.aggregator;

import io.qgrid.reporting.database.Resources;
import io.qgrid.reporting.report.WebPage;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;

/** Serves the dashboard's page and the API's description. */
@Path("/")
public class PageRoutes {
    @GET
    @Produces("text/html; charset=utf-8")
    public String dashboard() {
        return WebPage.dashboard();
    }

    @GET
    @Path("openapi.yaml")
    @Produces("application/yaml")
    public String openApi() {
        return Resources.text(PageRoutes.class, "openapi.yaml");
    }
}
