package io.qgrid.messaging;

import io.qgrid.solver.SolverSpec;
import io.qgrid.solver.spec.Catalogue;
import java.time.Duration;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.clients.admin.ListGroupsOptions;

/** Asks Kafka which services are alive. */
public final class Replicas implements AutoCloseable {
    private final Cluster cluster;
    private final Admin admin;

    public Replicas(Cluster cluster) {
        this.cluster = cluster;
        admin = cluster.admin();
    }

    /** The service that hosts a solver. A user's own solver is a service of its own. */
    public static String serviceOf(String solver) {
        return Catalogue.ALL.stream()
                .filter(spec -> spec.name().equals(solver))
                .map(SolverSpec::service)
                .findFirst()
                .orElse(solver);
    }

    /** Members per service. One that was killed counts until its session times out, some ten seconds. */
    public SortedMap<String, Integer> live() {
        List<String> groups = cluster
                .await(admin.listGroups(ListGroupsOptions.forConsumerGroups()).all())
                .stream()
                .map(GroupListing::groupId)
                .filter(group -> group.startsWith(Topics.GROUP_PREFIX))
                .toList();
        SortedMap<String, Integer> live = new TreeMap<>();
        for (ConsumerGroupDescription group :
                cluster.await(admin.describeConsumerGroups(groups).all()).values()) {
            live.put(
                    group.groupId().substring(Topics.GROUP_PREFIX.length()),
                    group.members().size());
        }
        return live;
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
