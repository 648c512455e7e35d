/**
 * The bottom layer of the model, which samplers see: a program's objective plus a penalty for each row, kept in
 * factored form with exact coefficients.
 */
package io.qgrid.qubo;
