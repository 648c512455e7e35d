/**
 * The connection to Kafka, the topics, and the Avro messages in them, with conversions to and from core's types.
 */
package io.qgrid.messaging;
