import os

# The QDK reads this when it is imported, and reports usage to Microsoft without it.
os.environ["QDK_PYTHON_TELEMETRY"] = "none"
