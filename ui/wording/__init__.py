"""Results and users' text as words and markup. Nothing here calls Streamlit."""
