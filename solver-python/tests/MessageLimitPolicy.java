import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;

/** For the tests' broker: a topic whose name ends in "-cap-N" may not ask for messages of more than N bytes. */
public final class MessageLimitPolicy implements CreateTopicPolicy {
    private static final Pattern CAP = Pattern.compile("-cap-(\\d+)$");

    @Override
    public void validate(RequestMetadata request) {
        Matcher cap = CAP.matcher(request.topic());
        long wanted = Long.parseLong(request.configs().getOrDefault("max.message.bytes", "0"));
        if (cap.find() && wanted > Long.parseLong(cap.group(1))) {
            throw new PolicyViolationException("max.message.bytes may be at most " + cap.group(1));
        }
    }

    @Override
    public void configure(Map<String, ?> settings) {}

    @Override
    public void close() {}
}
