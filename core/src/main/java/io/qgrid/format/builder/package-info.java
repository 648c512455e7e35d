/** Turns a model as a file states it, in decimals and with missing bounds, into a program in bounded whole numbers. */
package io.qgrid.format.builder;
