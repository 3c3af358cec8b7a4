import pytest
from streamlit.runtime.media_file_manager import MediaFileManager
from streamlit.runtime.media_file_storage import MediaFileStorageError
from streamlit.runtime.memory_media_file_storage import MemoryMediaFileStorage

from ui.session import downloads


def test_a_download_outlasts_other_visitors_runs_and_is_then_let_go(monkeypatch):
    files = MediaFileManager(MemoryMediaFileStorage("/media"))
    address = files.execute_deferred(files.add_deferred(lambda: b"work", "text/plain", "button"))

    def after_three_runs():
        for _ in range(3):
            files.remove_orphaned_files()
        return files.read_file(address.removeprefix("/media/"))

    assert after_three_runs().content == b"work"
    monkeypatch.setattr(downloads, "_KEPT_SECONDS", 0)
    assert after_three_runs() is None


def test_a_click_on_a_button_that_was_just_drawn_again_still_gets_its_file(monkeypatch):
    files = MediaFileManager(MemoryMediaFileStorage("/media"))
    clicked = files.add_deferred(lambda: b"work", "text/plain", "button")
    files.add_deferred(lambda: b"work", "text/plain", "button")
    files.remove_orphaned_files()
    assert files.read_file(files.execute_deferred(clicked).removeprefix("/media/")).content == b"work"
    monkeypatch.setattr(downloads, "_KEPT_SECONDS", 0)
    files.remove_orphaned_files()
    with pytest.raises(MediaFileStorageError):
        files.execute_deferred(clicked)
