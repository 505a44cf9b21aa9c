"""The dashboard's entry: `streamlit run app.py`."""

from pages.shared.shell import run_dashboard

run_dashboard()
