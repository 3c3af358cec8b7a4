"""Keeps Streamlit off the internet. As a script it is the `streamlit` command with that done first."""

from streamlit import net_util


def stay_offline() -> None:
    """Streamlit asks a web service for this machine's address: for its banner, and on meeting an unknown origin."""
    vars(net_util)["get_external_ip"] = lambda: None


if __name__ == "__main__":
    from streamlit.web.cli import main

    stay_offline()
    main(prog_name="streamlit")
