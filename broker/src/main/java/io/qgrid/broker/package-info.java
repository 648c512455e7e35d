/**
 * A real Kafka node in this JVM, for the local grid and for tests.
 */
package io.qgrid.broker;
