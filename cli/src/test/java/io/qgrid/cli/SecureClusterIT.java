package io.qgrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.broker.EmbeddedBroker;
import io.qgrid.broker.Ports;
import io.qgrid.messaging.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.generic.GenericDatumReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** TLS and SASL through an ordinary client properties file. */
class SecureClusterIT {
    private static final String PASSWORD = "sasl-secret-4711";

    /** All digits, with zeros in front: it must stay text. */
    private static final String STORE_PASSWORD = "004711081512";

    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";

    @TempDir
    Path folder;

    private Path clientFile(String name, String login) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                String.join(
                        "\n",
                        "security.protocol=SASL_SSL",
                        "sasl.mechanism=PLAIN",
                        "sasl.jaas.config=" + LOGIN + login,
                        "ssl.truststore.location=" + folder.resolve("broker.p12"),
                        "ssl.truststore.password=" + STORE_PASSWORD));
    }

    private EmbeddedBroker secureBroker(int port) {
        try (Launched keytool = new Launched(
                folder,
                Map.of(),
                List.of(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=127.0.0.1",
                        "-ext",
                        "SAN=ip:127.0.0.1",
                        "-keystore",
                        "broker.p12",
                        "-storepass",
                        STORE_PASSWORD))) {
            keytool.expect(0);
        }
        String controller = "127.0.0.1:" + Ports.free();
        return EmbeddedBroker.start(
                folder.resolve("kafka"),
                port,
                Map.of(
                        "listeners",
                        "SASL_SSL://127.0.0.1:" + port + ",PLAINTEXT://127.0.0.1:" + Ports.free() + ",CONTROLLER://"
                                + controller,
                        "listener.security.protocol.map",
                        "SASL_SSL:SASL_SSL,PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT",
                        "controller.quorum.voters",
                        "1@" + controller,
                        "sasl.enabled.mechanisms",
                        "PLAIN",
                        "listener.name.sasl_ssl.plain.sasl.jaas.config",
                        LOGIN + "user_ada=\"" + PASSWORD + "\";",
                        "ssl.keystore.location",
                        folder.resolve("broker.p12").toString(),
                        "ssl.keystore.password",
                        STORE_PASSWORD));
    }

    @Test
    void anExperimentRunsAndNoSecretReachesLogsOrArchives() throws IOException {
        Path experiment = Files.writeString(
                folder.resolve("e.yaml"),
                "instances: [{generate: {variant: mdkp, items: 3, constraints: 2}}]\nsolvers: [random]");
        Path config = clientFile("client.properties", "username=\"ada\" password=\"" + PASSWORD + "\";");
        StringBuilder said = new StringBuilder();
        try (EmbeddedBroker broker = secureBroker(Ports.free());
                Launched classical = Launched.service(
                        folder,
                        "solver-classical",
                        Map.of(
                                Cluster.SERVERS_VARIABLE,
                                broker.servers(),
                                Cluster.CONFIG_VARIABLE,
                                config.toString()))) {
            String servers = "--bootstrap-servers=" + broker.servers();
            InProcess run = InProcess.qgrid(
                    "run", experiment, servers, "--kafka-config", config, "--out", folder.resolve("out"));
            said.append(run.expect(0)).append(run.err()).append(classical.out()).append(classical.err());

            Path wrong = clientFile("wrong.properties", "username=\"ada\" password=\"x" + PASSWORD + "\";");
            String refused =
                    InProcess.qgrid("status", servers, "--kafka-config", wrong).refusal();
            assertThat(refused).contains("Authentication failed");
            Path malformed = clientFile("malformed.properties", "username=\"ada\" password=x " + PASSWORD + ";");
            String unreadable = InProcess.qgrid("submit", experiment, servers, "--kafka-config", malformed)
                    .refusal();
            assertThat(unreadable).contains("sasl.jaas.config is malformed");
            said.append(refused).append(unreadable);
        }
        assertThat(Study.results(folder.resolve("out")))
                .extracting(row -> row.get("status"))
                .containsExactly("ok", "ok");
        try (DataFileReader<Object> archive =
                new DataFileReader<>(folder.resolve("out/run.avro").toFile(), new GenericDatumReader<>())) {
            archive.forEach(said::append);
        }
        assertThat(said).contains("random").doesNotContain(PASSWORD).doesNotContain(STORE_PASSWORD);
    }

    @Test
    void anUnreachableBrokerIsNamed() {
        String nobody = "127.0.0.1:" + Ports.free();
        assertThat(InProcess.qgrid("status", "--bootstrap-servers", nobody).refusal())
                .contains("Kafka at " + nobody + " does not answer");
    }
}
