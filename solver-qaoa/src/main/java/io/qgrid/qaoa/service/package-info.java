/** The Quarkus service that puts the QAOA solver on the grid. */
package io.qgrid.qaoa.service;
