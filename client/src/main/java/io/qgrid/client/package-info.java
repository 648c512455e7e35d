/**
 * What the commands ask of an aggregator, whether it is a running service or a store in their own process.
 */
package io.qgrid.client;
