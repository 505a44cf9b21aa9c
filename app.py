"""The dashboard's entry, which the launcher hands to `streamlit run`."""

from pages.widgets.shell import run_dashboard

run_dashboard()
