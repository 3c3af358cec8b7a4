"""All that one visitor has loaded, set and computed, a typed part for each page. Nothing here calls Streamlit."""
