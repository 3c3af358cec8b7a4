"""Work that outlives a click. Nothing here calls Streamlit."""
