/**
 * Reads what users type and save: text files, exact decimals and names. Its refusals give place, cause and remedy.
 */
package io.qgrid.input;
