/**
 * The ways to turn a program's rows into penalty terms. An encoding with a penalty is a formulation, which makes a
 * QUBO.
 */
package io.qgrid.encoding;
