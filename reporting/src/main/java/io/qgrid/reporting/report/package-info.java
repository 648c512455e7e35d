/**
 * Makes the dashboard's page from src/main/web, and report.html, which is that page with its data inside.
 */
package io.qgrid.reporting.report;
