package io.qgrid.messaging;

import io.qgrid.solver.SolverSpec;
import io.qgrid.solver.spec.Catalogue;
import java.time.Duration;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.clients.admin.ListGroupsOptions;

/** Asks Kafka which services are alive. */
public final class Replicas implements AutoCloseable {
    private static final Pattern CLIENT_ID = Pattern.compile("qgrid-format-(\\d{1,9})-");

    private final Cluster cluster;
    private final Admin admin;

    public Replicas(Cluster cluster) {
        this.cluster = cluster;
        admin = cluster.admin();
    }

    /** The service that hosts a solver. A user's own solver is a service of its own. */
    public static String serviceOf(String solver) {
        return Catalogue.ALL.stream()
                .filter(spec -> spec.label().equals(solver))
                .map(SolverSpec::service)
                .findFirst()
                .orElse(solver);
    }

    /** The client id of a replica's consumer. It says which formats the replica reads. */
    public static String clientId(String service) {
        return "qgrid-format-" + Wire.FORMAT + "-" + service;
    }

    /** Members per service. One that was killed counts until its session times out, some ten seconds. */
    public SortedMap<String, Integer> live() {
        SortedMap<String, Integer> live = new TreeMap<>();
        formats(cluster, admin).forEach((service, members) -> live.put(service, members.size()));
        return live;
    }

    /** By service, the newest format that each live replica reads; 0 for one of the first release, which does not say. */
    public static SortedMap<String, List<Integer>> formats(Cluster cluster, Admin admin) {
        List<String> groups = cluster
                .await(admin.listGroups(ListGroupsOptions.forConsumerGroups()).all())
                .stream()
                .map(GroupListing::groupId)
                .filter(group -> group.startsWith(Topics.GROUP_PREFIX))
                .toList();
        SortedMap<String, List<Integer>> formats = new TreeMap<>();
        for (ConsumerGroupDescription group :
                cluster.await(admin.describeConsumerGroups(groups).all()).values()) {
            formats.put(
                    group.groupId().substring(Topics.GROUP_PREFIX.length()),
                    group.members().stream()
                            .map(member -> CLIENT_ID.matcher(member.clientId()))
                            .map(id -> id.lookingAt() ? Integer.parseInt(id.group(1)) : 0)
                            .toList());
        }
        return formats;
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
