package io.qgrid.cli;

import io.qgrid.broker.EmbeddedBroker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.apache.kafka.common.Endpoint;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.protocol.ApiKeys;
import org.apache.kafka.server.authorizer.AclCreateResult;
import org.apache.kafka.server.authorizer.AclDeleteResult;
import org.apache.kafka.server.authorizer.Action;
import org.apache.kafka.server.authorizer.AuthorizableRequestContext;
import org.apache.kafka.server.authorizer.AuthorizationResult;
import org.apache.kafka.server.authorizer.Authorizer;
import org.apache.kafka.server.authorizer.AuthorizerServerInfo;
import org.apache.kafka.server.policy.CreateTopicPolicy;

/**
 * Makes a real broker refuse offset commits or results while a file of that name exists, and topics whose messages may
 * be larger than Kafka's default. Kafka loads it as a plug-in, so it is public.
 */
public final class BrokerFaults implements Authorizer, CreateTopicPolicy {
    static final String COMMITS = "refuse-commits";
    static final String RESULTS = "refuse-results";

    private Path folder;

    /** A broker in a process of its own. Arguments: the folder and the port. */
    public static void main(String[] arguments) throws InterruptedException {
        start(Path.of(arguments[0]), Integer.parseInt(arguments[1]));
        Thread.currentThread().join();
    }

    static EmbeddedBroker start(Path folder, int port) {
        String name = BrokerFaults.class.getName();
        return EmbeddedBroker.start(
                folder.resolve("kafka"),
                port,
                Map.of(
                        "authorizer.class.name",
                        name,
                        "create.topic.policy.class.name",
                        name,
                        "group.min.session.timeout.ms",
                        "1000"));
    }

    static void refuse(Path folder, String what, boolean refused) {
        try {
            Files.deleteIfExists(folder.resolve(what));
            if (refused) {
                Files.createFile(folder.resolve(what));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void configure(Map<String, ?> settings) {
        folder = Path.of(settings.get("log.dirs").toString()).getParent();
    }

    @Override
    public List<AuthorizationResult> authorize(AuthorizableRequestContext request, List<Action> actions) {
        return actions.stream()
                .map(action -> isRefused(
                                request.requestType(), action.resourcePattern().name())
                        ? AuthorizationResult.DENIED
                        : AuthorizationResult.ALLOWED)
                .toList();
    }

    private boolean isRefused(int type, String resource) {
        return type == ApiKeys.OFFSET_COMMIT.id
                ? Files.exists(folder.resolve(COMMITS))
                : type == ApiKeys.PRODUCE.id
                        && resource.equals("qgrid.results")
                        && Files.exists(folder.resolve(RESULTS));
    }

    @Override
    public void validate(RequestMetadata topic) {
        if (topic.topic().startsWith("qgrid.") && topic.configs().containsKey("max.message.bytes")) {
            throw new PolicyViolationException("max.message.bytes cannot be raised");
        }
    }

    @Override
    public Map<Endpoint, CompletableFuture<Void>> start(AuthorizerServerInfo server) {
        return server.endpoints().stream()
                .collect(Collectors.toMap(endpoint -> endpoint, endpoint -> CompletableFuture.completedFuture(null)));
    }

    @Override
    public List<CompletableFuture<AclCreateResult>> createAcls(
            AuthorizableRequestContext request, List<AclBinding> acls) {
        throw new UnsupportedOperationException();
    }

    @Override
    public List<CompletableFuture<AclDeleteResult>> deleteAcls(
            AuthorizableRequestContext request, List<AclBindingFilter> filters) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Iterable<AclBinding> acls(AclBindingFilter filter) {
        return List.of();
    }

    @Override
    public void close() {}
}
