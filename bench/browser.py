"""Headless Chromium, for the benchmarks that need the dashboard or a report."""

import shutil

from selenium import webdriver


def open_browser() -> webdriver.Chrome:
    browser, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if browser is None or driver is None:
        raise SystemExit("this benchmark needs chromium and chromedriver on PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = browser
    for argument in ["--headless", "--no-sandbox", "--disable-gpu", "--window-size=1366,900"]:
        options.add_argument(argument)
    return webdriver.Chrome(options, webdriver.ChromeService(driver))
