/**
 * The top layer of the model: a problem as its user knows it, with an id and names. Each kind compiles to a binary
 * program, and turns that program's bits back into an answer.
 */
package io.qgrid.problem;
