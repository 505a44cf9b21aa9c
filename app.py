"""The dashboard's entry, which the launcher hands to `streamlit run`."""

from pages.shared.shell import run_dashboard

run_dashboard()
