/**
 * Reads an experiment file into a plan of jobs, and sends those that are neither finished nor queued.
 */
package io.qgrid.producer;
